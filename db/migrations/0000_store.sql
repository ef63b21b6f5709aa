CREATE SCHEMA IF NOT EXISTS "footlight";
--> statement-breakpoint
-- Text that people read sorts by ICU, with "Act 2" before "Act 10".
CREATE COLLATION "footlight"."reading" (provider = icu, locale = 'und-u-kn');
--> statement-breakpoint
CREATE TABLE "footlight"."deletions" (
	"entry_id" uuid PRIMARY KEY NOT NULL,
	"root_id" uuid NOT NULL,
	"author_id" uuid,
	"deleted_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."entries" (
	"id" uuid PRIMARY KEY NOT NULL,
	"type" text NOT NULL,
	"locale" text,
	"translation_group" uuid,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."heads" (
	"stage" text NOT NULL,
	"entry_id" uuid NOT NULL,
	"revision_id" uuid NOT NULL,
	"type" text NOT NULL,
	"title" text NOT NULL,
	"search" text NOT NULL,
	"parent_id" uuid,
	"slug" text COLLATE "C" NOT NULL,
	"sort_key" text COLLATE "C" NOT NULL,
	"data" jsonb NOT NULL,
	"model_version" jsonb NOT NULL,
	"hash" text NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "heads_entry_id_stage_pk" PRIMARY KEY("entry_id","stage")
);
--> statement-breakpoint
CREATE TABLE "footlight"."links" (
	"stage" text NOT NULL,
	"entry_id" uuid NOT NULL,
	"path" text NOT NULL,
	"target_id" uuid NOT NULL,
	CONSTRAINT "links_entry_id_stage_path_target_id_pk" PRIMARY KEY("entry_id","stage","path","target_id")
);
--> statement-breakpoint
CREATE TABLE "footlight"."revisions" (
	"id" uuid PRIMARY KEY NOT NULL,
	"entry_id" uuid NOT NULL,
	"parent_id" uuid,
	"slug" text COLLATE "C" NOT NULL,
	"sort_key" text COLLATE "C" NOT NULL,
	"data" jsonb NOT NULL,
	"model_version" jsonb NOT NULL,
	"hash" text NOT NULL,
	"autosave" boolean NOT NULL,
	"note" text,
	"author_id" uuid,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."seeds" (
	"key" text PRIMARY KEY NOT NULL,
	"ran_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."type_states" (
	"type" text PRIMARY KEY NOT NULL,
	"fingerprint" text NOT NULL,
	"with_findings" uuid[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."job_runs" (
	"id" uuid PRIMARY KEY NOT NULL,
	"task" text NOT NULL,
	"queue_id" text NOT NULL,
	"attempt" integer NOT NULL,
	"outcome" text NOT NULL,
	"error" text,
	"checkpoint" jsonb,
	"started_at" timestamp with time zone NOT NULL,
	"ended_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "footlight"."former_addresses" (
	"stage" text NOT NULL,
	"parent_id" uuid NOT NULL,
	"slug" text COLLATE "C" NOT NULL,
	"entry_id" uuid NOT NULL,
	"release" integer NOT NULL,
	CONSTRAINT "former_addresses_stage_parent_id_slug_entry_id_pk" PRIMARY KEY("stage","parent_id","slug","entry_id")
);
--> statement-breakpoint
CREATE TABLE "footlight"."release_items" (
	"stage" text NOT NULL,
	"number" integer NOT NULL,
	"entry_id" uuid NOT NULL,
	"from_revision_id" uuid,
	"to_revision_id" uuid,
	CONSTRAINT "release_items_stage_number_entry_id_pk" PRIMARY KEY("stage","number","entry_id")
);
--> statement-breakpoint
CREATE TABLE "footlight"."releases" (
	"stage" text NOT NULL,
	"number" integer NOT NULL,
	"hash" text NOT NULL,
	"author_id" uuid,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "releases_stage_number_pk" PRIMARY KEY("stage","number")
);
--> statement-breakpoint
CREATE TABLE "footlight"."tokens" (
	"hash" text PRIMARY KEY NOT NULL,
	"purpose" text NOT NULL,
	"expires_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."users" (
	"id" uuid PRIMARY KEY NOT NULL,
	"area" text NOT NULL,
	"name" text NOT NULL,
	"email" text NOT NULL,
	"email_key" text NOT NULL,
	"password_hash" text NOT NULL,
	"security_stamp" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"last_sign_in_at" timestamp with time zone
);
--> statement-breakpoint
ALTER TABLE "footlight"."deletions" ADD CONSTRAINT "deletions_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."heads" ADD CONSTRAINT "heads_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."links" ADD CONSTRAINT "links_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."revisions" ADD CONSTRAINT "revisions_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."former_addresses" ADD CONSTRAINT "former_addresses_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."release_items" ADD CONSTRAINT "release_items_release" FOREIGN KEY ("stage","number") REFERENCES "footlight"."releases"("stage","number") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "deletions_by_root" ON "footlight"."deletions" USING btree ("root_id");--> statement-breakpoint
CREATE INDEX "heads_by_address" ON "footlight"."heads" USING btree ("stage","parent_id","slug");--> statement-breakpoint
CREATE INDEX "heads_by_type" ON "footlight"."heads" USING btree ("stage","type","sort_key");--> statement-breakpoint
CREATE INDEX "heads_by_title" ON "footlight"."heads" USING btree ("stage","type",(left("title", 200) collate footlight.reading),"entry_id");--> statement-breakpoint
CREATE INDEX "heads_by_layout" ON "footlight"."heads" USING btree ("stage",("data" ->> 'layout')) WHERE "footlight"."heads"."type" = 'page';--> statement-breakpoint
CREATE INDEX "links_by_target" ON "footlight"."links" USING btree ("target_id","stage");--> statement-breakpoint
CREATE INDEX "revisions_by_entry" ON "footlight"."revisions" USING btree ("entry_id","created_at");--> statement-breakpoint
CREATE INDEX "job_runs_by_task" ON "footlight"."job_runs" USING btree ("task","id");--> statement-breakpoint
CREATE INDEX "job_runs_by_queue" ON "footlight"."job_runs" USING btree ("queue_id");--> statement-breakpoint
CREATE INDEX "former_addresses_by_entry" ON "footlight"."former_addresses" USING btree ("entry_id");--> statement-breakpoint
CREATE INDEX "release_items_by_revision" ON "footlight"."release_items" USING btree ("to_revision_id");--> statement-breakpoint
CREATE UNIQUE INDEX "users_by_email" ON "footlight"."users" USING btree ("area","email_key");--> statement-breakpoint
CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA "footlight";--> statement-breakpoint
-- The database may have had the extension already, in any schema.
DO $$ BEGIN
	EXECUTE format(
		'CREATE INDEX "heads_by_search" ON "footlight"."heads" USING gin ("search" %s.gin_trgm_ops)',
		(SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pg_trgm'));
END $$;
