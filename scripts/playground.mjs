// `npm run playground [-- port]`: serves docs/playground.
import { fileURLToPath } from "node:url";
import { serve } from "./serve.mjs";

const USUAL_PORT = 8327;

const root = fileURLToPath(new URL("..", import.meta.url));
const paths = ["/docs/playground/", "/dist/index.js"];
const given = process.argv[2];

if (given !== undefined && !(/^\d+$/.test(given) && Number(given) < 65_536)) {
  console.error(`"${given}" is not a port. Usage: npm run playground [-- PORT]`);
  process.exit(2);
}

const { origin } = await serve(root, { paths, port: Number(given ?? USUAL_PORT) }).catch(
  (error) => {
    if (given === undefined) return serve(root, { paths });
    console.error(`Cannot listen on port ${given}: ${error.message}`);
    process.exit(1);
  },
);
console.log(`The playground is at ${origin}/docs/playground/ (Ctrl+C stops it)`);
