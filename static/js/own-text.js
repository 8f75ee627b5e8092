// Cells that are pasted from a spreadsheet become a Markdown table; as lines with tabs they would run together.
document.querySelector("textarea[name=text]")?.addEventListener("paste", (event) => {
  const lines = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "").split(/\r?\n/);
  const rows = lines.map((line) => line.split("\t").map((cell) => cell.trim().replaceAll("|", "\\|")));
  const width = rows[0].length;
  // Word's lists have a tab after each bullet or number.
  const isList = width === 2 && rows.every(([first]) => /^([^\p{L}\p{N}]?|o|\w{1,2}[.)])$/u.test(first));
  if (rows.length < 2 || width < 2 || isList || rows.some((row) => row.length !== width)) return;
  rows.splice(1, 0, Array(width).fill("---"));
  event.preventDefault();
  // Unlike setting the value, this can be undone.
  document.execCommand("insertText", false, `\n\n${rows.map((row) => `| ${row.join(" | ")} |`).join("\n")}\n\n`);
});
