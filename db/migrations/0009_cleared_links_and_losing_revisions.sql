CREATE TABLE "footlight"."cleared_links" (
	"entry_id" uuid NOT NULL,
	"path" text NOT NULL,
	"before" jsonb NOT NULL,
	"targets" uuid[] NOT NULL,
	CONSTRAINT "cleared_links_entry_id_path_pk" PRIMARY KEY("entry_id","path")
);
--> statement-breakpoint
CREATE TABLE "footlight"."losing_revisions" (
	"revision_id" uuid PRIMARY KEY NOT NULL,
	"was_draft" boolean NOT NULL
);
--> statement-breakpoint
ALTER TABLE "footlight"."cleared_links" ADD CONSTRAINT "cleared_links_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."losing_revisions" ADD CONSTRAINT "losing_revisions_revision_id_revisions_id_fk" FOREIGN KEY ("revision_id") REFERENCES "footlight"."revisions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "cleared_links_by_target" ON "footlight"."cleared_links" USING gin ("targets");