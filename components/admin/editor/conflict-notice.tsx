import { useState, type ReactNode } from "react";
import { Label, RadioButton, RadioField, RadioGroup } from "react-aria-components";
import { Button } from "#components/ui/button";
import { Notice } from "#components/ui/notice";
import type { DraftView } from "#lib/editing/draft-session";
import type { Side } from "#lib/editing/merge";
import { report } from "../actions/report";
import { describeClash } from "./describe";
import { useEditor } from "./editor-context";
import styles from "./editor-notices.module.css";

/** Shows both versions of whatever two authors changed differently, and asks which to keep. */
export function ConflictNotice({ theirs, clashes }: NonNullable<DraftView["conflict"]>): ReactNode {
  const editor = useEditor();
  const [choices, setChoices] = useState<Readonly<Record<string, Side>>>({});
  const other = theirs.savedBy ?? "Someone else";

  async function keepChosen(): Promise<void> {
    const failure = await editor.session.resolve(choices);
    if (failure) report(failure);
  }

  return (
    <Notice tone="warning">
      <p>
        <strong>
          {other} saved this {editor.entry.noun} while you were editing.
        </strong>{" "}
        Choose what to keep where you both made changes. Everything else is merged, and the version that you
        don’t choose stays in History.
      </p>
      {clashes.map((clash) => {
        const described = describeClash(clash, editor);
        return (
          <RadioGroup
            key={clash.key}
            className={styles.clash}
            value={choices[clash.key] ?? null}
            onChange={(side) => setChoices({ ...choices, [clash.key]: side as Side })}
          >
            <Label>{described.place}</Label>
            {(["mine", "theirs"] as const).map((side) => (
              <RadioField key={side} value={side}>
                <RadioButton className={styles.version}>
                  <small>{side === "mine" ? "Your version" : "Their version"}</small>
                  {described[side]}
                </RadioButton>
              </RadioField>
            ))}
          </RadioGroup>
        );
      })}
      <div>
        <Button variant="primary" isDisabled={clashes.some(({ key }) => !choices[key])} onPress={keepChosen}>
          Keep what I chose
        </Button>
      </div>
    </Notice>
  );
}
