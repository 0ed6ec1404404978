CREATE TABLE "restores" (
	"id" text PRIMARY KEY NOT NULL,
	"backup_taken_at" timestamp (3) with time zone NOT NULL,
	"restored_at" timestamp (3) with time zone NOT NULL,
	"confirmed_at" timestamp (3) with time zone
);
--> statement-breakpoint
ALTER TABLE "programs" ADD COLUMN "release_number_floor" integer DEFAULT 0 NOT NULL;