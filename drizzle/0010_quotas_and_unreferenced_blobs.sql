CREATE TABLE "quota_counts" (
	"key" text NOT NULL,
	"ends_at" timestamp (3) with time zone NOT NULL,
	"calls" bigint NOT NULL,
	CONSTRAINT "quota_counts_key_ends_at_pk" PRIMARY KEY("key","ends_at")
);
--> statement-breakpoint
CREATE TABLE "unreferenced_blobs" (
	"shelf" text NOT NULL,
	"name" text NOT NULL,
	"since" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "unreferenced_blobs_shelf_name_pk" PRIMARY KEY("shelf","name")
);
