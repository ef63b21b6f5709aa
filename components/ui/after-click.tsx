/** A message that appears while the mouse is down would push away what is being clicked. */
export function afterClick(run: () => void): void {
  if (!document.documentElement.matches(":active")) return run();
  addEventListener("pointerup", () => setTimeout(run), { once: true, capture: true });
}
