import type { ReactNode } from "react";
import { PreviewImage } from "#components/ui/thumbnail";
import type { Difference, Passage } from "#lib/history/compare";
import type { Piece } from "#lib/history/diff-words";
import styles from "./reading.module.css";

const KINDS = { added: "Added", removed: "Removed", moved: "Moved", changed: "Changed" };

/** How much of a long unchanged stretch is shown at each end. */
const CONTEXT = 120;

function pieceOf({ text, mark }: Piece, index: number): ReactNode {
  if (mark === "added") return <ins key={index}>{text}</ins>;
  if (mark === "removed") return <del key={index}>{text}</del>;
  if (mark === "formatted") return <mark key={index}>{text}</mark>;
  if (text.length < 3 * CONTEXT) return text;
  const [start, end] = [
    text.slice(0, CONTEXT).replace(/\s\S*$/, ""),
    text.slice(-CONTEXT).replace(/^\S*\s/, ""),
  ];
  return `${start.toWellFormed()} […] ${end.toWellFormed()}`;
}

/** What changed between two versions, place by place. */
export function Differences({ differences }: { differences: readonly Difference[] }): ReactNode {
  return (
    <ul aria-label="Changes" className={styles.list}>
      {differences.map(({ kind, place, about, detail, pieces, images }, index) => (
        <li key={index}>
          <h3>
            {place} <span data-kind={kind}>{KINDS[kind]}</span>
          </h3>
          {about && <q dir="auto">{about}</q>}
          {detail && <p>{detail}</p>}
          {pieces.length > 0 && <p dir="auto">{pieces.map(pieceOf)}</p>}
          {pieces.some(({ mark }) => mark === "formatted") && (
            <small>Words with a dotted line have other formatting, or another link.</small>
          )}
          <div>
            {images.before && <PreviewImage src={images.before} alt="Before" data-kind="removed" />}
            {images.after && <PreviewImage src={images.after} alt="After" data-kind="added" />}
          </div>
        </li>
      ))}
    </ul>
  );
}

/** All that a version says. */
export function Passages({ passages }: { passages: readonly Passage[] }): ReactNode {
  return (
    <ul aria-label="Content" className={styles.list}>
      {passages.map(({ place, text, image }, index) => (
        <li key={index}>
          <h3>{place}</h3>
          <p dir="auto">{text}</p>
          <div>{image && <PreviewImage src={image} alt="" />}</div>
        </li>
      ))}
    </ul>
  );
}
