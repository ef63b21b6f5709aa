CREATE TABLE "footlight"."files" (
	"hash" text PRIMARY KEY NOT NULL,
	"uploaded_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."filings" (
	"entry_id" uuid PRIMARY KEY NOT NULL,
	"folder_id" uuid NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."folders" (
	"id" uuid PRIMARY KEY NOT NULL,
	"parent_id" uuid,
	"name" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."presences" (
	"entry_id" uuid NOT NULL,
	"window_id" uuid NOT NULL,
	"author_id" uuid NOT NULL,
	"seen_at" timestamp with time zone NOT NULL,
	CONSTRAINT "presences_entry_id_window_id_pk" PRIMARY KEY("entry_id","window_id")
);
--> statement-breakpoint
CREATE TABLE "footlight"."shares" (
	"id" uuid PRIMARY KEY NOT NULL,
	"entry_id" uuid NOT NULL,
	"author_id" uuid,
	"expires_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."translations" (
	"entry_id" uuid PRIMARY KEY NOT NULL,
	"source_revision_id" uuid NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."pins" (
	"plan_id" uuid NOT NULL,
	"item_id" uuid NOT NULL,
	"revision_id" uuid NOT NULL,
	CONSTRAINT "pins_plan_id_item_id_revision_id_pk" PRIMARY KEY("plan_id","item_id","revision_id")
);
--> statement-breakpoint
CREATE TABLE "footlight"."plan_items" (
	"plan_id" uuid NOT NULL,
	"entry_id" uuid NOT NULL,
	"action" text NOT NULL,
	CONSTRAINT "plan_items_plan_id_entry_id_pk" PRIMARY KEY("plan_id","entry_id")
);
--> statement-breakpoint
CREATE TABLE "footlight"."plans" (
	"id" uuid PRIMARY KEY NOT NULL,
	"stage" text NOT NULL,
	"name" text,
	"subject_id" uuid,
	"state" text NOT NULL,
	"run_at" timestamp with time zone,
	"time_zone" text,
	"is_pinned" boolean DEFAULT false NOT NULL,
	"error" text,
	"release" integer,
	"author_id" uuid,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "footlight"."heads" ADD COLUMN "locale" text;--> statement-breakpoint
ALTER TABLE "footlight"."heads" ADD COLUMN "translation_group" uuid;--> statement-breakpoint
ALTER TABLE "footlight"."releases" ADD COLUMN "name" text;--> statement-breakpoint
ALTER TABLE "footlight"."releases" ADD COLUMN "undoes" integer;--> statement-breakpoint
ALTER TABLE "footlight"."filings" ADD CONSTRAINT "filings_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."filings" ADD CONSTRAINT "filings_folder_id_folders_id_fk" FOREIGN KEY ("folder_id") REFERENCES "footlight"."folders"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."folders" ADD CONSTRAINT "folders_parent_id_folders_id_fk" FOREIGN KEY ("parent_id") REFERENCES "footlight"."folders"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."presences" ADD CONSTRAINT "presences_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."shares" ADD CONSTRAINT "shares_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."translations" ADD CONSTRAINT "translations_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."pins" ADD CONSTRAINT "pins_plan_id_plans_id_fk" FOREIGN KEY ("plan_id") REFERENCES "footlight"."plans"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."pins" ADD CONSTRAINT "pins_revision_id_revisions_id_fk" FOREIGN KEY ("revision_id") REFERENCES "footlight"."revisions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."plan_items" ADD CONSTRAINT "plan_items_plan_id_plans_id_fk" FOREIGN KEY ("plan_id") REFERENCES "footlight"."plans"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."plan_items" ADD CONSTRAINT "plan_items_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."plans" ADD CONSTRAINT "plans_subject_id_entries_id_fk" FOREIGN KEY ("subject_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "filings_by_folder" ON "footlight"."filings" USING btree ("folder_id");--> statement-breakpoint
CREATE INDEX "shares_by_entry" ON "footlight"."shares" USING btree ("entry_id");--> statement-breakpoint
CREATE INDEX "translations_by_source" ON "footlight"."translations" USING btree ("source_revision_id");--> statement-breakpoint
CREATE INDEX "pins_by_revision" ON "footlight"."pins" USING btree ("revision_id");--> statement-breakpoint
CREATE INDEX "plan_items_by_entry" ON "footlight"."plan_items" USING btree ("entry_id");--> statement-breakpoint
CREATE INDEX "heads_by_group" ON "footlight"."heads" USING btree ("stage",coalesce("translation_group", "entry_id"));--> statement-breakpoint
CREATE INDEX "heads_by_time" ON "footlight"."heads" USING btree ("stage","updated_at");--> statement-breakpoint
CREATE INDEX "revisions_by_author" ON "footlight"."revisions" USING btree ("author_id","created_at");--> statement-breakpoint
CREATE INDEX "release_items_by_entry" ON "footlight"."release_items" USING btree ("entry_id");