import type { CSSProperties, ReactNode } from "react";

// Inline, because the notice stands among the site's styles and must add no stylesheet to it.
const look: CSSProperties = {
  margin: "12px",
  padding: "12px 16px",
  border: "1px dashed #b42318",
  borderRadius: "6px",
  background: "#fef3f2",
  color: "#7a271a",
  font: "14px/1.5 system-ui, sans-serif",
};

/** Tells an author, in a preview, about a part of the page that visitors will not see. */
export function FailureNotice({ label, reason }: { label: string; reason: string }): ReactNode {
  return (
    <span role="alert" style={{ ...look, display: "block" }}>
      <strong>{label} can’t be shown.</strong> {reason} Visitors see the page without it.
    </span>
  );
}
