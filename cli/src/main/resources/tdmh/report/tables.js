// Sorts a table when one of its headings is pressed.
(() => {
  "use strict";
  const collator = new Intl.Collator("en", {numeric: true});
  const numberIn = (text) => Number(text.match(/\d[\d.]*/)?.[0] ?? -1);

  function sort(heading) {
    const body = heading.closest("table").tBodies[0];
    const rising = heading.getAttribute("aria-sort") !== "ascending";
    const compare = heading.matches(".number") ? (a, b) => numberIn(a) - numberIn(b) : collator.compare;
    const textOf = (row) => row.cells[heading.cellIndex].firstChild.textContent;
    const rows = [...body.rows].sort((a, b) => (rising ? 1 : -1) * compare(textOf(a), textOf(b)));
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", rising ? "ascending" : "descending");
    body.append(...rows);
  }

  for (const heading of document.querySelectorAll(".sheet th")) {
    const button = Object.assign(document.createElement("button"), {type: "button", title: "Sort"});
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sort(heading));
    heading.append(button);
  }
})();
