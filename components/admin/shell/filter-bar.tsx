import Form from "next/form";
import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import field from "../../ui/field.module.css";
import type { Query } from "./author-screen";
import styles from "./filter-bar.module.css";

export interface Filter {
  readonly name: string;
  readonly label: string;
  readonly type?: "search" | "date";
  /** Makes it a list. */
  readonly options?: ReactNode;
}

interface Props {
  path: string;
  query: Query;
  filters: readonly Filter[];
  /** Parameters that stay as they are. */
  kept?: readonly string[];
}

/** Filters that live in a screen's address. */
export function FilterBar({ path, query, filters, kept = [] }: Props): ReactNode {
  return (
    <Form key={JSON.stringify(query)} action={path} prefetch={false} role="search" className={styles.bar}>
      {kept.map((name) => query[name] && <input key={name} type="hidden" name={name} value={query[name]} />)}
      {filters.map(({ name, label, type = "search", options }) => {
        const control = { name, id: `filter-${name}`, defaultValue: query[name], className: field.control };
        return (
          <div key={name}>
            <label htmlFor={control.id} className={field.hint}>
              {label}
            </label>
            {options ? (
              <select {...control}>{options}</select>
            ) : (
              <input {...control} type={type} maxLength={200} />
            )}
          </div>
        );
      })}
      <button className={buttonLook()}>Filter</button>
    </Form>
  );
}
