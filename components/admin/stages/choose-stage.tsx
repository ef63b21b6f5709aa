import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import { Select } from "#components/ui/select";
import type { ShownStage } from "../shell/shell-context";

interface SelectProps {
  stages: readonly ShownStage[];
  value: ShownStage;
  onChange(stage: ShownStage): void;
  /** Content goes on to the stages before the chosen one too, and leaves those after it. */
  deed: "publish" | "unpublish";
  label?: string;
}

/** With one stage there is nothing to choose. */
export function StageSelect({ stages, value, onChange, deed, label }: SelectProps): ReactNode {
  const choices = stages.map(({ key, label }, index) => {
    const reached = deed === "publish" ? stages.slice(0, index + 1) : stages.slice(index);
    return {
      value: key,
      label:
        reached.length > 1
          ? new Intl.ListFormat("en-GB").format(reached.map((one) => one.label))
          : `${label} only`,
    };
  });
  return (
    stages.length > 1 && (
      <Select
        label={label ?? (deed === "publish" ? "Publish to" : "Take off")}
        choices={choices}
        value={value.key}
        onChange={(key) => onChange(stages.find((one) => one.key === key) ?? value)}
      />
    )
  );
}

/** Asks how far something is to be published, if there are several stages. */
export async function chooseStage(
  stages: readonly ShownStage[],
  name: string,
): Promise<ShownStage | undefined> {
  if (stages.length === 1) return stages[0];
  return ask<ShownStage>((done) => <StageDialog {...{ stages, name }} onDone={done} />);
}

function StageDialog({
  stages,
  name,
  onDone,
}: {
  stages: readonly ShownStage[];
  name: string;
  onDone(stage?: ShownStage): void;
}): ReactNode {
  const [stage, setStage] = useState(stages[0] as ShownStage);
  return (
    <FormDialog
      title={`Publish ${name}`}
      submitLabel="Publish"
      onClose={onDone}
      onSubmit={() => onDone(stage)}
    >
      <StageSelect deed="publish" stages={stages} value={stage} onChange={setStage} />
    </FormDialog>
  );
}
