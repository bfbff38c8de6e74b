/**
 * Lets the arrow keys, Home and End move among the items of a pane.
 * @param {HTMLElement} pane
 * @param {HTMLElement[]} starts where each item starts on screen
 * @param {() => number} current the index of the item to move from, or -1
 * @param {(index: number) => void} moveTo
 */
export function moveByKeys(pane, starts, current, moveTo) {
  pane.onkeydown = (event) => {
    // Alt with an arrow is the browser's back and forward.
    if (event.altKey || event.metaKey) return;
    const index = targetOf(event.key, starts, current());
    if (index === undefined || starts.length === 0) return;
    event.preventDefault();
    const within = Math.max(0, Math.min(index, starts.length - 1));
    moveTo(within);
    starts[within].scrollIntoView({ block: "nearest" });
  };
}

/**
 * @param {string} key
 * @param {HTMLElement[]} starts
 * @param {number} index
 */
function targetOf(key, starts, index) {
  switch (key) {
    case "ArrowLeft":
      return index - 1;
    case "ArrowRight":
      return index + 1;
    case "ArrowUp":
      return inNextRow(starts, index, -1);
    case "ArrowDown":
      return inNextRow(starts, index, 1);
    case "Home":
      return 0;
    case "End":
      return starts.length - 1;
    default:
      return undefined;
  }
}

/**
 * Finds the nearest item in the next row that has one, or stays where there is no such row.
 * @param {HTMLElement[]} starts
 * @param {number} index
 * @param {1 | -1} step
 */
function inNextRow(starts, index, step) {
  const from = starts[index];
  if (!from) return index;
  /** @param {number} at */
  const distance = (at) => Math.abs(starts[at].offsetLeft - from.offsetLeft);
  let at = index;
  while (starts[at]?.offsetTop === from.offsetTop) at += step;
  if (!starts[at]) return index;
  const rowTop = starts[at].offsetTop;
  while (starts[at + step]?.offsetTop === rowTop && distance(at + step) < distance(at)) at += step;
  return at;
}
