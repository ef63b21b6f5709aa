CREATE TABLE "footlight"."changes" (
	"number" bigint PRIMARY KEY NOT NULL,
	"id" uuid NOT NULL,
	"topics" text[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."tallies" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"stage" text NOT NULL,
	"type" text NOT NULL,
	"count" integer NOT NULL
);
--> statement-breakpoint
-- Now and then, a writer merges the rows that no other one holds.
CREATE FUNCTION "footlight"."tally_heads"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
	IF TG_OP = 'UPDATE' THEN
		INSERT INTO footlight.tallies (stage, type, count) VALUES (OLD.stage, OLD.type, -1), (NEW.stage, NEW.type, 1);
	ELSE
		INSERT INTO footlight.tallies (stage, type, count)
		SELECT stage, type, count(*) * CASE TG_OP WHEN 'INSERT' THEN 1 ELSE -1 END FROM touched GROUP BY stage, type;
	END IF;
	IF FOUND AND random() < 0.02 AND current_setting('transaction_isolation') = 'read committed' THEN
		WITH merged AS (
			DELETE FROM footlight.tallies WHERE id IN (SELECT id FROM footlight.tallies FOR UPDATE SKIP LOCKED)
			RETURNING stage, type, count
		)
		INSERT INTO footlight.tallies (stage, type, count)
		SELECT stage, type, sum(count) FROM merged GROUP BY stage, type HAVING sum(count) <> 0;
	END IF;
	RETURN NULL;
END $$;--> statement-breakpoint
CREATE TRIGGER "tally_added" AFTER INSERT ON "footlight"."heads" REFERENCING NEW TABLE AS touched
FOR EACH STATEMENT EXECUTE FUNCTION "footlight"."tally_heads"();--> statement-breakpoint
CREATE TRIGGER "tally_removed" AFTER DELETE ON "footlight"."heads" REFERENCING OLD TABLE AS touched
FOR EACH STATEMENT EXECUTE FUNCTION "footlight"."tally_heads"();--> statement-breakpoint
CREATE TRIGGER "tally_retyped" AFTER UPDATE ON "footlight"."heads"
FOR EACH ROW WHEN (OLD.type <> NEW.type OR OLD.stage <> NEW.stage) EXECUTE FUNCTION "footlight"."tally_heads"();--> statement-breakpoint
INSERT INTO "footlight"."tallies" (stage, type, count) SELECT stage, type, count(*) FROM "footlight"."heads" GROUP BY stage, type;--> statement-breakpoint
-- These are read for every page and written for every save, which compression would slow. Revisions stay compressed.
ALTER TABLE "footlight"."heads" ALTER COLUMN "data" SET STORAGE EXTERNAL;--> statement-breakpoint
ALTER TABLE "footlight"."search_documents" ALTER COLUMN "body" SET STORAGE EXTERNAL, ALTER COLUMN "words" SET STORAGE EXTERNAL;
