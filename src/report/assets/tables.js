// Sorts a table by the column whose heading is clicked: numbers from the largest, text from A.
// A second click turns the order round. Missing numbers stay last.

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const isText = heading.classList.contains("text");
  const ascending = heading.ariaSort ? heading.ariaSort === "descending" : isText;
  for (const other of heading.parentElement.cells) other.ariaSort = null;
  heading.ariaSort = ascending ? "ascending" : "descending";

  const direction = ascending ? 1 : -1;
  const compare = (first, second) => {
    const cells = [first, second].map((row) => row.cells[heading.cellIndex]);
    if (isText) return direction * cells[0].textContent.localeCompare(cells[1].textContent);
    const [a, b] = cells.map((cell) => parseFloat(cell.dataset.value));
    return isNaN(a) || isNaN(b) ? isNaN(a) - isNaN(b) : direction * (a - b);
  };
  body.append(...[...body.rows].sort(compare));
}

for (const button of document.querySelectorAll("th button")) {
  button.addEventListener("click", () => sortBy(button.parentElement));
}
