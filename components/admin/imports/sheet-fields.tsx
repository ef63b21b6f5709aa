import type { ReactNode } from "react";
import { Select } from "#components/ui/select";
import { TextInput } from "#components/ui/text-input";
import type { Choice } from "#lib/fields/contract";
import type { Outline } from "#lib/transfer/spreadsheets/outline";
import styles from "./imports.module.css";
import type { Options } from "./options-form";

export interface SheetInfo {
  /** Null while the file could not be read. */
  readonly outline: Outline | null;
  /** What a column can stand for, and what a row can find its entry by. */
  readonly targets: readonly Choice[];
  readonly keys: readonly Choice[];
  /** An error asks for one of the options that are folded away. */
  readonly needsReading: boolean;
}

const CHOICES = {
  dateOrder: [
    "Order of dates",
    { dmy: "Day first: 31/12/2027", mdy: "Month first: 12/31/2027", ymd: "Year first: 27-12-31" },
  ],
  decimal: ["Decimal mark", { ".": "Point: 1,234.5", ",": "Comma: 1.234,5" }],
  delimiter: ["Between columns", { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" }],
  encoding: [
    "Encoding",
    {
      ...{
        "utf-8": "UTF-8",
        "utf-16le": "UTF-16",
        "windows-1252": "Western European (Windows)",
        macintosh: "Western European (Mac)",
      },
      ...{
        "windows-1250": "Central European",
        "windows-1251": "Cyrillic",
        "windows-1253": "Greek",
        "windows-1254": "Turkish",
      },
      ...{
        shift_jis: "Japanese",
        gb18030: "Simplified Chinese",
        big5: "Traditional Chinese",
        cp949: "Korean",
      },
    },
  ],
} as const;

/** Which column stands for which field, and how the file is written. */
export function SheetFields({
  outline,
  targets,
  keys,
  needsReading,
  options,
  onChange,
}: SheetInfo & { options: Options; onChange(changes: Options): void }): ReactNode {
  const { columns = [], sheets = [] } = outline ?? {};
  // These change what the columns are, so the choices for those begin anew.
  const reread = (changes: Options): void => onChange({ ...changes, columns: {} });
  return (
    <>
      {outline && (
        <>
          <h2>Columns</h2>
          <div className={styles.options}>
            {columns.map(({ name, target, samples }) => (
              <Select
                key={name}
                label={name}
                help={samples.join(" · ") || "Empty"}
                choices={[{ value: "", label: "Leave it out" }, ...targets]}
                value={
                  options.columns && Object.hasOwn(options.columns, name)
                    ? (options.columns[name] ?? "")
                    : (target ?? "")
                }
                onChange={(chosen) => onChange({ columns: { ...options.columns, [name]: chosen ?? "" } })}
              />
            ))}
          </div>
        </>
      )}
      <h2>Options</h2>
      <div className={styles.options}>
        {keys.length > 1 && (
          <Select
            label="Update entries by"
            help="A row that matches none makes a new entry."
            choices={keys}
            value={options.match ?? keys[0]?.value ?? null}
            onChange={(match) =>
              onChange({ match: match === keys[0]?.value ? undefined : (match ?? undefined) })
            }
          />
        )}
        {sheets.length > 1 && (
          <Select
            label="Sheet"
            choices={sheets.map((name) => ({ value: name, label: name }))}
            value={options.sheet ?? outline?.name ?? null}
            onChange={(sheet) => reread({ sheet: sheet ?? undefined })}
          />
        )}
      </div>
      <details open={needsReading || undefined}>
        <summary>How the file is written</summary>
        <div className={styles.options}>
          {Object.entries(CHOICES).map(([name, [label, choices]]) => (
            <Select
              key={name}
              label={label}
              choices={Object.entries({ "": "As the file shows", ...choices }).map(([value, text]) => ({
                value,
                label: text,
              }))}
              value={options[name as keyof typeof CHOICES] ?? ""}
              onChange={(value) =>
                (["delimiter", "encoding"].includes(name) ? reread : onChange)({ [name]: value || undefined })
              }
            />
          ))}
          <TextInput
            label="Row of the headings"
            inputMode="numeric"
            placeholder={outline?.headerRow.toString()}
            value={options.headerRow?.toString() ?? ""}
            onChange={(text) => reread({ headerRow: Number(text.replace(/\D/g, "")) || undefined })}
          />
          <TextInput
            label="Time zone"
            placeholder="Such as Europe/London"
            value={options.timeZone ?? ""}
            onChange={(zone) => onChange({ timeZone: zone || undefined })}
          />
        </div>
      </details>
    </>
  );
}
