CREATE TABLE "entitlements" (
	"openid" text PRIMARY KEY NOT NULL,
	"order_id" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "item_revisions" (
	"id" text PRIMARY KEY NOT NULL,
	"item_id" text NOT NULL,
	"number" integer NOT NULL,
	"name" text NOT NULL,
	"description" text NOT NULL,
	"price" bigint NOT NULL,
	"currency" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"released_at" timestamp (3) with time zone,
	CONSTRAINT "item_revisions_itemId_number_unique" UNIQUE("item_id","number")
);
--> statement-breakpoint
CREATE TABLE "items" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"product_id" text NOT NULL,
	"status" text NOT NULL,
	"released_revision_id" text,
	"latest_revision_id" text NOT NULL,
	"retired_at" timestamp (3) with time zone,
	"batch_id" text,
	"updated_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "items_appid_productId_unique" UNIQUE("appid","product_id")
);
--> statement-breakpoint
CREATE TABLE "ledger_entries" (
	"id" text PRIMARY KEY NOT NULL,
	"journal_id" text NOT NULL,
	"kind" text NOT NULL,
	"account" text NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"superapp_id" text NOT NULL,
	"team_id" text NOT NULL,
	"appid" text NOT NULL,
	"merchant_id" text NOT NULL,
	"order_id" text NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"day" date NOT NULL,
	CONSTRAINT "ledger_entries_journalId_account_unique" UNIQUE("journal_id","account")
);
--> statement-breakpoint
CREATE TABLE "merchant_bindings" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"merchant_id" text NOT NULL,
	"status" text NOT NULL,
	"reason" text,
	"updated_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "merchant_keys" (
	"id" text PRIMARY KEY NOT NULL,
	"merchant_id" text NOT NULL,
	"team_id" text NOT NULL,
	"serial_no" text NOT NULL,
	"merchant_public_key" text NOT NULL,
	"sealed_api_v_3_key" text NOT NULL,
	"platform_serial" text NOT NULL,
	"platform_public_key" text NOT NULL,
	"sealed_platform_key" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"ends_at" timestamp (3) with time zone,
	CONSTRAINT "merchant_keys_serialNo_unique" UNIQUE("serial_no")
);
--> statement-breakpoint
CREATE TABLE "merchants" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"mchid" text NOT NULL,
	"name" text NOT NULL,
	"active" boolean DEFAULT true NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "merchants_superappId_mchid_unique" UNIQUE("superapp_id","mchid")
);
--> statement-breakpoint
CREATE TABLE "order_events" (
	"id" text PRIMARY KEY NOT NULL,
	"order_id" text NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"type" text NOT NULL,
	"details" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "orders" (
	"id" text PRIMARY KEY NOT NULL,
	"superapp_id" text NOT NULL,
	"team_id" text NOT NULL,
	"appid" text NOT NULL,
	"merchant_id" text,
	"kind" text NOT NULL,
	"env" text NOT NULL,
	"series" text NOT NULL,
	"out_trade_no" text NOT NULL,
	"openid" text NOT NULL,
	"key_id" text,
	"product_id" text,
	"description" text NOT NULL,
	"quantity" integer DEFAULT 1 NOT NULL,
	"list_price" bigint NOT NULL,
	"amount" bigint NOT NULL,
	"currency" text NOT NULL,
	"attach" text DEFAULT '' NOT NULL,
	"zone_id" text,
	"notify_url" text,
	"status" text NOT NULL,
	"prepay_id" text,
	"transaction_id" text,
	"rate" integer,
	"refunded" bigint DEFAULT 0 NOT NULL,
	"reserved" bigint DEFAULT 0 NOT NULL,
	"delivery_id" text,
	"undeliverable" boolean DEFAULT false NOT NULL,
	"close_reason" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"paid_at" timestamp (3) with time zone,
	"delivered_at" timestamp (3) with time zone,
	"updated_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "orders_outTradeNo_series_unique" UNIQUE("out_trade_no","series"),
	CONSTRAINT "orders_transactionId_superappId_unique" UNIQUE("transaction_id","superapp_id"),
	CONSTRAINT "refunds_within_payment" CHECK (refunded >= 0 and reserved >= 0 and refunded + reserved <= amount)
);
--> statement-breakpoint
CREATE TABLE "refunds" (
	"id" text PRIMARY KEY NOT NULL,
	"order_id" text NOT NULL,
	"series" text NOT NULL,
	"out_refund_no" text NOT NULL,
	"amount" bigint NOT NULL,
	"status" text NOT NULL,
	"origin" text NOT NULL,
	"reason" text NOT NULL,
	"biz_meta" text DEFAULT '' NOT NULL,
	"notify_url" text,
	"delivery_id" text,
	"created_at" timestamp (3) with time zone NOT NULL,
	"settled_at" timestamp (3) with time zone,
	CONSTRAINT "refunds_outRefundNo_series_unique" UNIQUE("out_refund_no","series")
);
--> statement-breakpoint
CREATE TABLE "app_keys" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"env" text NOT NULL,
	"sealed_key" text NOT NULL,
	"hint" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"ends_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "goods_delivery_settings" (
	"appid" text PRIMARY KEY NOT NULL,
	"enabled" boolean NOT NULL,
	"shape" text NOT NULL,
	"url" text
);
--> statement-breakpoint
CREATE TABLE "payment_access" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"type" text NOT NULL,
	"status" text NOT NULL,
	"reason" text,
	"updated_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "payment_access_appid_type_unique" UNIQUE("appid","type")
);
--> statement-breakpoint
CREATE TABLE "payment_settings" (
	"superapp_id" text PRIMARY KEY NOT NULL,
	"virtual_enabled" boolean DEFAULT false NOT NULL,
	"standard_enabled" boolean DEFAULT false NOT NULL,
	"currencies" text[] DEFAULT '{}' NOT NULL,
	"virtual_rate" integer DEFAULT 0 NOT NULL,
	"standard_rate" integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "team_terms" (
	"team_id" text PRIMARY KEY NOT NULL,
	"currencies" text[],
	"virtual_rate" integer,
	"standard_rate" integer,
	"items_exempt" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
ALTER TABLE "programs" ADD COLUMN "price" bigint;--> statement-breakpoint
ALTER TABLE "programs" ADD COLUMN "price_currency" text;--> statement-breakpoint
ALTER TABLE "entitlements" ADD CONSTRAINT "entitlements_order_id_orders_id_fk" FOREIGN KEY ("order_id") REFERENCES "public"."orders"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "item_revisions" ADD CONSTRAINT "item_revisions_item_id_items_id_fk" FOREIGN KEY ("item_id") REFERENCES "public"."items"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "items" ADD CONSTRAINT "items_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ledger_entries" ADD CONSTRAINT "ledger_entries_merchant_id_merchants_id_fk" FOREIGN KEY ("merchant_id") REFERENCES "public"."merchants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ledger_entries" ADD CONSTRAINT "ledger_entries_order_id_orders_id_fk" FOREIGN KEY ("order_id") REFERENCES "public"."orders"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "merchant_bindings" ADD CONSTRAINT "merchant_bindings_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "merchant_bindings" ADD CONSTRAINT "merchant_bindings_merchant_id_merchants_id_fk" FOREIGN KEY ("merchant_id") REFERENCES "public"."merchants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "merchant_keys" ADD CONSTRAINT "merchant_keys_merchant_id_merchants_id_fk" FOREIGN KEY ("merchant_id") REFERENCES "public"."merchants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "merchant_keys" ADD CONSTRAINT "merchant_keys_team_id_teams_id_fk" FOREIGN KEY ("team_id") REFERENCES "public"."teams"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "merchants" ADD CONSTRAINT "merchants_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "order_events" ADD CONSTRAINT "order_events_order_id_orders_id_fk" FOREIGN KEY ("order_id") REFERENCES "public"."orders"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "orders" ADD CONSTRAINT "orders_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "orders" ADD CONSTRAINT "orders_merchant_id_merchants_id_fk" FOREIGN KEY ("merchant_id") REFERENCES "public"."merchants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_order_id_orders_id_fk" FOREIGN KEY ("order_id") REFERENCES "public"."orders"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "app_keys" ADD CONSTRAINT "app_keys_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "goods_delivery_settings" ADD CONSTRAINT "goods_delivery_settings_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_access" ADD CONSTRAINT "payment_access_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payment_settings" ADD CONSTRAINT "payment_settings_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "team_terms" ADD CONSTRAINT "team_terms_team_id_teams_id_fk" FOREIGN KEY ("team_id") REFERENCES "public"."teams"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "entitlements_order_id_index" ON "entitlements" USING btree ("order_id");--> statement-breakpoint
CREATE INDEX "items_batch_id_index" ON "items" USING btree ("batch_id");--> statement-breakpoint
CREATE INDEX "ledger_entries_order_id_index" ON "ledger_entries" USING btree ("order_id");--> statement-breakpoint
CREATE INDEX "ledger_entries_superapp_id_day_index" ON "ledger_entries" USING btree ("superapp_id","day");--> statement-breakpoint
CREATE INDEX "ledger_entries_team_id_day_index" ON "ledger_entries" USING btree ("team_id","day");--> statement-breakpoint
CREATE INDEX "ledger_entries_appid_day_index" ON "ledger_entries" USING btree ("appid","day");--> statement-breakpoint
CREATE INDEX "merchant_bindings_appid_index" ON "merchant_bindings" USING btree ("appid");--> statement-breakpoint
CREATE INDEX "merchant_bindings_merchant_id_index" ON "merchant_bindings" USING btree ("merchant_id");--> statement-breakpoint
CREATE UNIQUE INDEX "merchant_bindings_appid_status_index" ON "merchant_bindings" USING btree ("appid","status") WHERE status in ('pending', 'active');--> statement-breakpoint
CREATE INDEX "merchant_keys_merchant_id_team_id_index" ON "merchant_keys" USING btree ("merchant_id","team_id");--> statement-breakpoint
CREATE INDEX "order_events_order_id_id_index" ON "order_events" USING btree ("order_id","id");--> statement-breakpoint
CREATE INDEX "orders_superapp_id_env_id_index" ON "orders" USING btree ("superapp_id","env","id");--> statement-breakpoint
CREATE INDEX "orders_superapp_id_status_id_index" ON "orders" USING btree ("superapp_id","status","id");--> statement-breakpoint
CREATE INDEX "orders_appid_env_id_index" ON "orders" USING btree ("appid","env","id");--> statement-breakpoint
CREATE INDEX "orders_team_id_id_index" ON "orders" USING btree ("team_id","id");--> statement-breakpoint
CREATE INDEX "orders_openid_index" ON "orders" USING btree ("openid");--> statement-breakpoint
CREATE INDEX "refunds_order_id_index" ON "refunds" USING btree ("order_id");--> statement-breakpoint
CREATE INDEX "app_keys_appid_index" ON "app_keys" USING btree ("appid");