import "./lazy.css";

export const word = "lazy";
