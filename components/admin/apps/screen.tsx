import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { offeredActions, offeredViews } from "#lib/apps/offered";
import { readTable } from "#lib/apps/table";
import { listBranches } from "#lib/apps/tree";
import { singletonId } from "#lib/content/create";
import type { AppView } from "#lib/model/app";
import { typeNamed } from "#lib/model/model";
import { refuseActor } from "#lib/operations/actor";
import type { AuthorCaller } from "#lib/users/require-author";
import { entityEditor } from "../editor/entity/screen";
import { ActionsTab, EntityTable, EntityTableShell, EntityTree } from "../lazy";
import { AuthorScreen, missingScreen, type Query } from "../shell/author-screen";
import { appPath, viewPath } from "../shell/paths";
import { describeAction } from "./action-info";
import { AppTabs, type AppInfo } from "./app-frame";
import { describeList } from "./list-info";

/** A tree opens with its top unfolded, unless that would be a lot to load. */
const UNFOLDED_AT_FIRST = 5;

export async function appScreen(
  caller: AuthorCaller,
  query: Query,
  key: string,
  name?: string,
): Promise<ReactNode> {
  const app = caller.model.apps.get(key);
  const offered = app ? offeredViews(caller.actor, app) : [];
  if (app?.views[0] && name === undefined)
    redirect(viewPath({ app: key, view: (offered[0] ?? app.views[0]).key }));
  const view = app?.views.find((candidate) => candidate.key === name);
  if (!app || !view) return missingScreen(caller, "The site has no such app or view.");
  if (!offered.includes(view)) refuseActor(caller.actor);

  const info = {
    key,
    label: app.label,
    current: view.key,
    views: offered.map(({ key, label }) => ({ key, label })),
  };
  return (
    <AuthorScreen
      caller={caller}
      current={appPath(key)}
      shell={view.kind === "table" ? EntityTableShell : undefined}
    >
      {await contentOf(caller, info, view, query)}
    </AuthorScreen>
  );
}

async function contentOf(
  caller: AuthorCaller,
  app: AppInfo,
  view: AppView,
  query: Query,
): Promise<ReactNode> {
  const name = { app: app.key, view: view.key };
  const key = viewPath(name);
  switch (view.kind) {
    case "actions":
      return <ActionsTab app={app} actions={offeredActions(caller.actor, view).map(describeAction)} />;
    case "table":
      return (
        <EntityTable
          key={key}
          app={app}
          list={describeList(caller.actor, app.key, view)}
          table={await readTable(caller, { ...name, query })}
        />
      );
    case "tree": {
      const top = await listBranches(caller, { ...name, lists: [{ parent: null }] });
      const unfolded =
        top[0]?.rows.filter(({ hasChildren }) => hasChildren).slice(0, UNFOLDED_AT_FIRST) ?? [];
      const below = await listBranches(caller, {
        ...name,
        lists: unfolded.map(({ id }) => ({ parent: id })),
      });
      return (
        <EntityTree
          key={key}
          app={app}
          list={describeList(caller.actor, app.key, view)}
          field={view.parent}
          branches={[...top, ...below]}
        />
      );
    }
    case "form": {
      const type = typeNamed(caller.model, view.entity.key);
      return (
        <>
          <AppTabs app={app} />
          {await entityEditor(caller, type, await singletonId(caller, type), null)}
        </>
      );
    }
  }
}
