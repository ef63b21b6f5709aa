import type { ReactNode } from "react";
import { Button } from "#components/ui/button";
import type { Catalogue } from "#lib/access/catalogue";
import { partsOf } from "#lib/access/grants";
import { findMissingGrants } from "#lib/access/missing-grants";
import type { NeededGrant } from "#lib/access/needed-grants";
import { labelOf } from "#lib/fields/values";
import styles from "./roles.module.css";

const NAMED_FIELDS = 4;

interface Props {
  role: { readonly id: string; readonly grants: readonly string[] };
  catalogue: Catalogue;
  onAdd(grants: string[]): void;
}

/** Offers the permissions that the fields of the role's types need, and that it lacks. */
export function MissingGrants({ role, catalogue, onAdd }: Props): ReactNode {
  const missing = findMissingGrants(catalogue.needed, role);
  if (missing.size === 0) return null;
  const typeLabel = (key: string): string => catalogue.types.find((type) => type.key === key)?.label ?? key;
  function nameOf(grant: string): string {
    const [type, verb] = partsOf(grant);
    return `${labelOf(verb, {})} ${typeLabel(type).toLowerCase()}`;
  }
  function reasonOf({ type, fields }: NeededGrant): string {
    const rest = fields.length > NAMED_FIELDS ? ` and ${fields.length - NAMED_FIELDS} more` : "";
    return `${typeLabel(type)}: ${fields.slice(0, NAMED_FIELDS).join(", ")}${rest}`;
  }
  return (
    <section aria-label="Permissions that fields need" className={styles.missing}>
      <header>
        <h2>Some fields need more permissions</h2>
        <Button size="small" onPress={() => onAdd([...missing.keys()])}>
          Add all
        </Button>
      </header>
      <p>Without them, this role can’t see, choose, upload or publish what those fields lead to.</p>
      <ul>
        {[...missing].map(([grant, needs]) => (
          <li key={grant}>
            <span>
              {nameOf(grant)} <small>{needs.map(reasonOf).join(" · ")}</small>
            </span>
            <Button
              size="small"
              variant="quiet"
              aria-label={`Add: ${nameOf(grant)}`}
              onPress={() => onAdd([grant])}
            >
              Add
            </Button>
          </li>
        ))}
      </ul>
    </section>
  );
}
