import { describeFile, type StoredFile, storedFileShape } from "#lib/assets/stored-file";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";

type Facts = Omit<StoredFile, "hash" | "original">;

export const storedFileType: FieldType<FieldOptions<StoredFile | null>, StoredFile | null, Facts | null> = {
  name: "stored-file",
  shape: storedFileShape.nullable(),
  empty: null,
  isEmpty: (file) => file === null,
  toText: (file) => (file ? `${file.name} (${describeFile(file)})` : ""),
  toProp(file) {
    if (!file) return null;
    const { hash, original, ...facts } = file;
    return facts;
  },
};

/** The file of an asset. */
export function storedFile(
  options: FieldOptions<StoredFile | null> = {},
): Field<StoredFile | null, Facts | null> {
  return createField(storedFileType, options);
}
