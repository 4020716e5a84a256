global.wasRegistered = true;
