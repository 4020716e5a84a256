window.fromScripts = "script";
