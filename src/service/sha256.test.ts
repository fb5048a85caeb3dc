import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { Sha256 } from "./sha256";

test("texts hash as with Node, which made the signatures in released databases", () => {
  const texts = ["", "é😀", "x".repeat(20_000), ...Array.from({ length: 5000 }, (_, at) => `["Société ${at}"]`)];
  const ours = new Sha256();
  const nodes = createHash("sha256");
  for (const text of texts) {
    ours.update(text);
    nodes.update(text);
  }
  expect(ours.hex()).toBe(nodes.digest("hex"));
});
