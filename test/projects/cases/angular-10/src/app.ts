import { Component, NgModule } from "@angular/core";
import { BrowserModule } from "@angular/platform-browser";
import { message } from "./message";

declare const fromScripts: string;

@Component({ selector: "app-root", templateUrl: "./app.html", styleUrls: ["./lazy.css"] })
export class AppComponent {
  message = message;
  text = "";

  ngOnInit() {
    import("./lazy").then(({ word }) => (this.text = `${fromScripts} ${word}`));
  }
}

@NgModule({ declarations: [AppComponent], imports: [BrowserModule], bootstrap: [AppComponent] })
export class AppModule {}
