CREATE TABLE "footlight"."api_tokens" (
	"id" uuid PRIMARY KEY NOT NULL,
	"name" text NOT NULL,
	"hash" text NOT NULL,
	"role" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	"used_at" timestamp with time zone,
	"revoked_at" timestamp with time zone,
	CONSTRAINT "api_tokens_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "footlight"."attachments" (
	"id" uuid PRIMARY KEY NOT NULL,
	"submission_id" uuid NOT NULL,
	"question_id" text NOT NULL,
	"name" text NOT NULL,
	"bytes" "bytea" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."submissions" (
	"id" uuid PRIMARY KEY NOT NULL,
	"form_id" uuid NOT NULL,
	"form_title" text NOT NULL,
	"page" text NOT NULL,
	"answers" jsonb NOT NULL,
	"search" text NOT NULL,
	"fingerprint" text NOT NULL,
	"actions" jsonb NOT NULL,
	"error" text,
	"keep_days" integer,
	"sent_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."approval_rules" (
	"subject" text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."comments" (
	"id" uuid PRIMARY KEY NOT NULL,
	"entry_id" uuid NOT NULL,
	"thread_id" uuid NOT NULL,
	"path" text NOT NULL,
	"place" text NOT NULL,
	"text" text NOT NULL,
	"author_name" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"resolved_by" text
);
--> statement-breakpoint
CREATE TABLE "footlight"."review_items" (
	"review_id" uuid NOT NULL,
	"revision_id" uuid NOT NULL,
	CONSTRAINT "review_items_review_id_revision_id_pk" PRIMARY KEY("review_id","revision_id")
);
--> statement-breakpoint
CREATE TABLE "footlight"."reviews" (
	"id" uuid PRIMARY KEY NOT NULL,
	"entry_id" uuid NOT NULL,
	"revision_id" uuid NOT NULL,
	"state" text NOT NULL,
	"asker_id" uuid,
	"asker_name" text NOT NULL,
	"request" text NOT NULL,
	"asked_at" timestamp with time zone NOT NULL,
	"reviewer_name" text,
	"note" text,
	"decided_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "footlight"."search_documents" (
	"entry_id" uuid PRIMARY KEY NOT NULL,
	"website_id" uuid,
	"language" text NOT NULL,
	"body" text NOT NULL,
	"words" "tsvector"
);
--> statement-breakpoint
CREATE TABLE "footlight"."search_states" (
	"type" text PRIMARY KEY NOT NULL,
	"fingerprint" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."misses" (
	"website_id" uuid NOT NULL,
	"path" text NOT NULL,
	"count" integer NOT NULL,
	"seen_at" timestamp with time zone NOT NULL,
	CONSTRAINT "misses_website_id_path_pk" PRIMARY KEY("website_id","path")
);
--> statement-breakpoint
CREATE TABLE "footlight"."deliveries" (
	"id" uuid PRIMARY KEY NOT NULL,
	"webhook_id" uuid NOT NULL,
	"event" text NOT NULL,
	"body" text NOT NULL,
	"state" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"outcome" text,
	"created_at" timestamp with time zone NOT NULL,
	"tried_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "footlight"."webhooks" (
	"id" uuid PRIMARY KEY NOT NULL,
	"url" text NOT NULL,
	"events" text[] NOT NULL,
	"types" text[] NOT NULL,
	"secret" text NOT NULL,
	"is_enabled" boolean NOT NULL
);
--> statement-breakpoint
ALTER TABLE "footlight"."attachments" ADD CONSTRAINT "attachments_submission_id_submissions_id_fk" FOREIGN KEY ("submission_id") REFERENCES "footlight"."submissions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."comments" ADD CONSTRAINT "comments_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."review_items" ADD CONSTRAINT "review_items_review_id_reviews_id_fk" FOREIGN KEY ("review_id") REFERENCES "footlight"."reviews"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."review_items" ADD CONSTRAINT "review_items_revision_id_revisions_id_fk" FOREIGN KEY ("revision_id") REFERENCES "footlight"."revisions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."reviews" ADD CONSTRAINT "reviews_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."search_documents" ADD CONSTRAINT "search_documents_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."deliveries" ADD CONSTRAINT "deliveries_webhook_id_webhooks_id_fk" FOREIGN KEY ("webhook_id") REFERENCES "footlight"."webhooks"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "attachments_by_submission" ON "footlight"."attachments" USING btree ("submission_id");--> statement-breakpoint
CREATE INDEX "submissions_by_form" ON "footlight"."submissions" USING btree ("form_id","sent_at");--> statement-breakpoint
CREATE INDEX "submissions_by_time" ON "footlight"."submissions" USING btree ("sent_at");--> statement-breakpoint
CREATE INDEX "submissions_by_fingerprint" ON "footlight"."submissions" USING btree ("fingerprint");--> statement-breakpoint
CREATE INDEX "comments_by_entry" ON "footlight"."comments" USING btree ("entry_id");--> statement-breakpoint
CREATE INDEX "review_items_by_revision" ON "footlight"."review_items" USING btree ("revision_id");--> statement-breakpoint
CREATE INDEX "reviews_by_entry" ON "footlight"."reviews" USING btree ("entry_id");--> statement-breakpoint
CREATE INDEX "search_documents_by_word" ON "footlight"."search_documents" USING gin ("words");--> statement-breakpoint
CREATE INDEX "deliveries_by_webhook" ON "footlight"."deliveries" USING btree ("webhook_id","id");