import type { ReactNode } from "react";
import { permitType } from "#lib/access/permit";
import { ASSET } from "#lib/assets/asset";
import type { AuthorCaller } from "#lib/users/require-author";
import { Library } from "../lazy";
import { AuthorScreen } from "../shell/author-screen";
import { ASSETS_PATH } from "../shell/paths";

export function assetsScreen(caller: AuthorCaller): ReactNode {
  permitType(caller, "read", ASSET);
  return (
    <AuthorScreen caller={caller} current={ASSETS_PATH}>
      <Library />
    </AuthorScreen>
  );
}
