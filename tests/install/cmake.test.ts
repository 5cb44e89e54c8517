import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jobs } from "../../wasm/scripts/cmake.js";
import { ROOT } from "../../wasm/scripts/shell.js";
import { example, outsideProject } from "./outside.ts";

const project = outsideProject();

test("another CMake project solves with the core", { timeout: 900_000 }, () => {
  symlinkSync(ROOT, join(project.folder, "flowplan"));
  project.write("CMakeLists.txt", example("cmake"));
  project.write("main.cpp", example("cpp"));
  project.run(["cmake", "-S", ".", "-B", "build"]);
  project.run(["cmake", "--build", "build", "--parallel", jobs()]);
  expect(project.run([join(project.folder, "build/planner")])).toBe("24\n");
});
