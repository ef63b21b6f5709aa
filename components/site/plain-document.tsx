import type { ReactNode } from "react";

/** A page of Footlight's own, for when the site has none to show. */
export function PlainDocument({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <PlainFrame title={title}>
      <p>{children}</p>
    </PlainFrame>
  );
}

export function PlainFrame({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <html lang="en" style={{ colorScheme: "light dark" }}>
      <body
        style={{
          margin: "20vh auto",
          padding: "0 24px",
          maxWidth: "32rem",
          font: "17px/1.5 system-ui, sans-serif",
        }}
      >
        <title>{title}</title>
        <meta name="robots" content="noindex" />
        <main>
          <h1>{title}</h1>
          {children}
        </main>
      </body>
    </html>
  );
}
