CREATE TABLE "footlight"."draft_words" (
	"entry_id" uuid PRIMARY KEY NOT NULL,
	"words" "tsvector" NOT NULL
);
--> statement-breakpoint
ALTER TABLE "footlight"."draft_words" ADD CONSTRAINT "draft_words_entry_id_entries_id_fk" FOREIGN KEY ("entry_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "draft_words_by_word" ON "footlight"."draft_words" USING gin ("words");