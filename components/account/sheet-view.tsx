import type { ReactNode } from "react";
import { RichText } from "#components/site/rich-text";
import { currentExchange } from "#lib/server/runtime";
import { type Form, ONCE, type Sheet } from "#lib/users/pages/sheet";
import { ControlView } from "./control-view";

/** A ready page without its title, in plain HTML. Its class names are for sites to style. */
export function SheetView({ sheet }: { sheet: Sheet }): ReactNode {
  const {
    lead,
    done,
    warning,
    failure,
    facts,
    terms,
    enrolment,
    recoveryCodes,
    forms = [],
    buttons = [],
    links = [],
  } = sheet;
  const { assets } = currentExchange().runtime;
  const { style, script } = assets.ownUrls("account");
  const hasCriteria = forms.some(({ controls }) => controls?.some(({ policy }) => policy));
  return (
    <div className="account" lang="en" dir="ltr">
      <link rel="stylesheet" href={style} precedence="account" />
      {hasCriteria && <script async type="module" src={script} />}
      {forms.length > 0 && <script async type="module" src={assets.ownUrls("send-once").script} />}
      {warning && (
        <p role="alert" className="account-warning">
          {warning}
        </p>
      )}
      {done && (
        <p role="status" className="account-done">
          {done}
        </p>
      )}
      {failure && (
        <p role="alert" className="account-failure" data-code={failure.code}>
          {failure.message}
        </p>
      )}
      {lead && <p className="account-lead">{lead}</p>}
      {facts && (
        <dl className="account-facts">
          {facts.map(({ label, value, link }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                <span>{value}</span> {link && <a href={link.href}>{link.label}</a>}
              </dd>
            </div>
          ))}
        </dl>
      )}
      {terms && (
        <div className="account-terms" lang="" dir="auto">
          <RichText value={terms.body} />
        </div>
      )}
      {enrolment && (
        <figure className="account-qr">
          <img src={enrolment.qrCode} alt="QR code for an authenticator app" width={200} height={200} />
          <figcaption>
            Or type this key: <code>{enrolment.secret.replace(/.{4}(?=.)/g, "$& ")}</code>
          </figcaption>
        </figure>
      )}
      {recoveryCodes && (
        <ul className="account-codes" aria-label="Recovery codes">
          {recoveryCodes.map((code) => (
            <li key={code}>
              <code>{code}</code>
            </li>
          ))}
        </ul>
      )}
      {forms.map((form, index) => (
        <FormView
          key={index}
          form={form}
          id={`account-${index}`}
          takesFocus={index === 0 && !facts && !enrolment}
        />
      ))}
      {buttons.map(({ label, href }) => (
        <a key={href} href={href} className="account-button" data-tone="plain">
          {label}
        </a>
      ))}
      {links.length > 0 && (
        <p className="account-links">
          {links.map(({ label, href }) => (
            <a key={href} href={href}>
              {label}
            </a>
          ))}
        </p>
      )}
    </div>
  );
}

function FormView({ form, id, takesFocus }: { form: Form; id: string; takesFocus: boolean }): ReactNode {
  const { intent, action, once, signsOut, heading, text, controls = [], submit, tone = "primary" } = form;
  const shown = controls.filter(({ type }) => type !== "hidden");
  const focused =
    shown.find(({ error }) => error) ?? (takesFocus && shown.find(({ values }) => !values?.[0]));
  return (
    // The server checks it, so that a message reads the same in every browser.
    <form
      method="post"
      action={action}
      noValidate
      aria-label={heading}
      className="account-form"
      data-signs-out={signsOut}
    >
      {heading && <h2>{heading}</h2>}
      {text && <p className="account-lead">{text}</p>}
      {intent && <input type="hidden" name="intent" value={intent} />}
      {once && <input type="hidden" name={ONCE} value={once} />}
      {controls.map((control) => (
        <ControlView key={control.name} control={control} form={id} autoFocus={control === focused} />
      ))}
      <button className="account-button" data-tone={tone}>
        {submit}
      </button>
    </form>
  );
}
