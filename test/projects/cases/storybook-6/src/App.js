import React from "react";
import { message } from "./message";
import { report } from "./report";

export default function App() {
  const [text, setText] = React.useState("");
  React.useEffect(() => void report().then(setText), []);
  return (
    <main>
      <p id="message">{message}</p>
      <p id="report">{text}</p>
    </main>
  );
}
