import "../ui/tokens.css";
import "../ui/base.css";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { SignOutWatcher } from "../account/sign-out-watcher";
import { THEME_COOKIE } from "../admin/shell/theme";

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><rect width="24" height="24" rx="6" fill="#4f46d8"/><path d="M8 19a4 4 0 0 1 8 0zM5 5h14l-5 8h-4z" fill="#fff"/></svg>`;

/** The document around every screen of the admin, in the author's theme. */
export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <html lang="en" data-theme={(await cookies()).get(THEME_COOKIE)?.value}>
      <body>
        <meta name="robots" content="noindex" />
        <link rel="icon" href={`data:image/svg+xml,${encodeURIComponent(ICON)}`} />
        {children}
        <SignOutWatcher />
      </body>
    </html>
  );
}
