"use client";

import dynamic from "next/dynamic";
import "#components/ui/history-steps";

// The admin is one route, and Next.js sends all the client components of a route together. Imported from the
// client like this, each screen's code loads only with that screen.

export const Shell = dynamic(() => import("./shell/shell").then((loaded) => loaded.Shell));

// The heaviest screens bring the shell with them. Loaded side by side, each would have a copy of what both use.
export const PageEditorShell = dynamic(() =>
  import("./editor/page/page-editor").then((loaded) => loaded.Shell),
);
export const EntityTableShell = dynamic(() =>
  import("./apps/table/entity-table").then((loaded) => loaded.Shell),
);

export const PageTree = dynamic(() => import("./pages/page-tree").then((loaded) => loaded.PageTree));
export const TrashList = dynamic(() => import("./trash/trash-list").then((loaded) => loaded.TrashList));
export const PageEditor = dynamic(() =>
  import("./editor/page/page-editor").then((loaded) => loaded.PageEditor),
);
export const EntityEditor = dynamic(() =>
  import("./editor/entity/entity-editor").then((loaded) => loaded.EntityEditor),
);
export const EntityTable = dynamic(() =>
  import("./apps/table/entity-table").then((loaded) => loaded.EntityTable),
);
export const EntityTree = dynamic(() => import("./apps/entity-tree").then((loaded) => loaded.EntityTree));
export const ActionsTab = dynamic(() => import("./apps/actions-tab").then((loaded) => loaded.ActionsTab));
export const RunNow = dynamic(() => import("./jobs/controls").then((loaded) => loaded.RunNow));
export const RetryRun = dynamic(() => import("./jobs/controls").then((loaded) => loaded.RetryRun));
export const Refresher = dynamic(() => import("./shell/refresher").then((loaded) => loaded.Refresher));

export const Library = dynamic(() => import("./assets/library").then((loaded) => loaded.Library));
export const RestoreButton = dynamic(() =>
  import("./history/restore-button").then((loaded) => loaded.RestoreButton),
);
export const PlanView = dynamic(() => import("./releases/plan-view").then((loaded) => loaded.PlanView));
export const NewReleaseButton = dynamic(() =>
  import("./releases/buttons").then((loaded) => loaded.NewReleaseButton),
);
export const RollBackButton = dynamic(() =>
  import("./releases/buttons").then((loaded) => loaded.RollBackButton),
);
export const InviteButton = dynamic(() =>
  import("./users/user-dialogs").then((loaded) => loaded.InviteButton),
);
export const UserCommands = dynamic(() =>
  import("./users/user-commands").then((loaded) => loaded.UserCommands),
);
export const NewRoleButton = dynamic(() => import("./roles/new-role").then((loaded) => loaded.NewRoleButton));
export const RoleEditor = dynamic(() => import("./roles/role-editor").then((loaded) => loaded.RoleEditor));

export const InstanceCommands = dynamic(() =>
  import("./replication/commands").then((loaded) => loaded.InstanceCommands),
);
export const CancelRelease = dynamic(() =>
  import("./replication/commands").then((loaded) => loaded.CancelRelease),
);
export const ClashCommands = dynamic(() =>
  import("./replication/commands").then((loaded) => loaded.ClashCommands),
);

export const CopyField = dynamic(() =>
  import("#components/ui/copy-field").then((loaded) => loaded.CopyField),
);
export const NewTokenButton = dynamic(() =>
  import("./integrations/token-commands").then((loaded) => loaded.NewTokenButton),
);
export const RevokeButton = dynamic(() =>
  import("./integrations/token-commands").then((loaded) => loaded.RevokeButton),
);
export const WebhookButton = dynamic(() =>
  import("./integrations/webhook-commands").then((loaded) => loaded.WebhookButton),
);
export const WebhookCommands = dynamic(() =>
  import("./integrations/webhook-commands").then((loaded) => loaded.WebhookCommands),
);
export const ResendButton = dynamic(() =>
  import("./integrations/webhook-commands").then((loaded) => loaded.ResendButton),
);
export const DeleteSubmissions = dynamic(() =>
  import("./submissions/commands").then((loaded) => loaded.DeleteSubmissions),
);
export const FormActionCommands = dynamic(() =>
  import("./submissions/commands").then((loaded) => loaded.FormActionCommands),
);
export const StartHeldActions = dynamic(() =>
  import("./submissions/commands").then((loaded) => loaded.StartHeldActions),
);
export const AddRedirect = dynamic(() =>
  import("./reports/add-redirect").then((loaded) => loaded.AddRedirect),
);
export const DecisionButtons = dynamic(() =>
  import("./review/commands").then((loaded) => loaded.DecisionButtons),
);
export const PublishApprovedButton = dynamic(() =>
  import("./review/publish-button").then((loaded) => loaded.PublishApprovedButton),
);
export const UnsavedSheet = dynamic(() =>
  import("./sign-in/unsaved-sheet").then((loaded) => loaded.UnsavedSheet),
);
export const ApprovalRulesForm = dynamic(() =>
  import("./review/commands").then((loaded) => loaded.ApprovalRulesForm),
);
export const EntryComments = dynamic(() =>
  import("./review/comments").then((loaded) => loaded.EntryComments),
);

export const NewImportButton = dynamic(() =>
  import("./imports/new-import").then((loaded) => loaded.NewImportButton),
);
export const ImportOptionsForm = dynamic(() =>
  import("./imports/options-form").then((loaded) => loaded.OptionsForm),
);
export const RunningImport = dynamic(() => import("./imports/options-form").then((loaded) => loaded.Running));
