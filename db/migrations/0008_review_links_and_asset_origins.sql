CREATE TABLE "footlight"."asset_origins" (
	"asset_id" uuid PRIMARY KEY NOT NULL,
	"entry_id" uuid NOT NULL
);
--> statement-breakpoint
ALTER TABLE "footlight"."review_items" ADD COLUMN "kind" text DEFAULT 'own' NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."asset_origins" ADD CONSTRAINT "asset_origins_asset_id_entries_id_fk" FOREIGN KEY ("asset_id") REFERENCES "footlight"."entries"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "asset_origins_by_entry" ON "footlight"."asset_origins" USING btree ("entry_id");