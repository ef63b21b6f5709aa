CREATE TABLE "footlight"."form_answers" (
	"id" text PRIMARY KEY NOT NULL,
	"answer" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE INDEX "form_answers_by_age" ON "footlight"."form_answers" USING btree ("created_at");