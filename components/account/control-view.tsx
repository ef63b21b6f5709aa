import type { ReactNode } from "react";
import type { Control } from "#lib/users/pages/sheet";

interface Props {
  control: Control;
  /** Starts its ids. */
  form: string;
  autoFocus?: boolean;
}

/** A plain input with its label, help and error. It needs no script, and works in a client component too. */
export function ControlView({ control, form, autoFocus }: Props): ReactNode {
  const {
    name,
    type,
    label,
    values = [],
    choices = [],
    help,
    error,
    policy,
    isRequired,
    autoComplete,
    inputMode,
  } = control;
  if (type === "hidden") return <input type="hidden" name={name} value={values[0]} />;

  const id = `${form}-${name}`;
  const state = { name, "aria-invalid": error ? true : undefined, "aria-describedby": `${id}-notes` };
  const single = { ...state, id, autoFocus, required: isRequired, defaultValue: values[0] };
  const notes = (
    <div id={`${id}-notes`} className="account-notes">
      {error && <p className="account-error">{error}</p>}
      {help && <p>{help}</p>}
      {policy?.isDescribed && <p>{policy.description}</p>}
      {policy && (
        <ul className="account-criteria">
          {policy.criteria.map(({ key, criterion, isAsync }) => (
            <li key={key} data-criterion={isAsync ? undefined : key}>
              {criterion}
            </li>
          ))}
        </ul>
      )}
    </div>
  );

  if (type === "checkboxes") {
    return (
      <fieldset className="account-control">
        {label && <legend>{label}</legend>}
        {choices.map(({ value, label: text, href }) => (
          <label key={value} className="account-choice">
            <input {...state} type="checkbox" value={value} defaultChecked={values.includes(value)} />
            <span>
              {text}{" "}
              {href && (
                <a href={href} target="_blank">
                  Read them
                </a>
              )}
            </span>
          </label>
        ))}
        {notes}
      </fieldset>
    );
  }
  return (
    <div className="account-control">
      <label htmlFor={id} data-optional={isRequired ? undefined : "optional"}>
        {label}
      </label>
      {type === "textarea" ? (
        <textarea {...single} rows={4} dir="auto" />
      ) : type === "select" ? (
        <select {...single}>
          <option value="" />
          {choices.map(({ value, label: text }) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...{ ...single, autoComplete, inputMode }}
          // Browsers refuse or rewrite addresses with letters beyond ASCII.
          {...(type === "email" ? { type: "text", inputMode: "email" } : { type })}
          {...(autoComplete && autoComplete !== "name" && { autoCapitalize: "none", spellCheck: false })}
          data-policy={policy?.url}
        />
      )}
      {notes}
    </div>
  );
}
