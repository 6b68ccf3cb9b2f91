export * from "../data/located.js";
