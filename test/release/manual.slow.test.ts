import { describe } from "vitest";
import { testExamples } from "../docs/manual.js";
import { releasedFolder, RELEASES } from "../support/released.js";

// The examples of a released manual must still compile, and give the results that they show.
describe.each(RELEASES)("in the manual of %s", (release) => testExamples(releasedFolder(release)));
