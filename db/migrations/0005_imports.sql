CREATE TABLE "footlight"."imported_entries" (
	"entry_id" uuid PRIMARY KEY NOT NULL,
	"source" uuid NOT NULL,
	"marks" uuid[] NOT NULL,
	"revision_id" uuid NOT NULL,
	"is_released" boolean NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."imports" (
	"id" uuid PRIMARY KEY NOT NULL,
	"type" text,
	"name" text NOT NULL,
	"file" text NOT NULL,
	"state" text NOT NULL,
	"run" uuid NOT NULL,
	"options" jsonb NOT NULL,
	"outline" jsonb,
	"progress" jsonb,
	"report" jsonb,
	"error" text,
	"author_id" uuid,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "footlight"."imported_entries" ADD CONSTRAINT "imported_entries_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "imported_entries_by_source" ON "footlight"."imported_entries" USING btree ("source");