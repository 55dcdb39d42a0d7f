/* The sections on how much memory the program needs, and how much of it is cold. */
/* exported summary, memoryNeeded, coldMemory */
"use strict";

/** @param {Finding[]} findings */
function summary(findings) {
  return element("dl", { id: "summary" }, ...findings.flatMap(({ topic, sentences, items }) => [
    element("dt", {}, topic),
    element("dd", {}, sentences.join(" "), ...items.map((item) => element("div", { className: "item" }, item.trim()))),
  ]));
}

/** @param {Size} size */
function memoryNeeded(size) {
  const sizes = [
    { name: "live heap" + (size.liveHeapIsUpperBound ? ", at most" : ""), amount: size.liveHeapBytes },
    ...size.withSwap.map((swap) => ({ name: `with swap on ${swap.device}, ${percent(size.slowdown)} slower`, amount: swap.bytes })),
    { name: "without swap", amount: size.withoutSwapBytes },
  ].filter(({ amount }) => amount > 0);
  const rows = table([{ title: "what" }, { title: "memory", format: bytes }], 1, false);
  rows.show(sizes.map(({ name, amount }) => ({ share: amount / size.withoutSwapBytes, cells: [name, amount] })));
  section("size", "How much memory it needs", rows.root, ...size.advice.map((text) => element("p", {}, text)), note(size.notes.join(" ")));
}

/** @param {Cold} cold */
function coldMemory(cold) {
  const by = select("By", ["allocating line", "class"], 0, show);
  const rows = table([{ title: "name" }, { title: "cold", format: bytes }, { title: "share", format: percent }, { title: "samples" }], 1, true);
  function show() {
    rows.show([cold.rows, cold.classes][by.box.selectedIndex].map(({ name, coldBytes, samples }) => ({
      share: coldBytes / cold.coldBytes,
      cells: [name, coldBytes, coldBytes / cold.coldBytes, samples],
    })));
  }
  section("cold", "Cold memory", element("p", {}, cold.findings.join(" ")),
    ...(cold.rows.length > 0 ? [element("div", { className: "controls" }, by.label), rows.root] : []), note(cold.notes.join(" ")));
  show();
}
