CREATE INDEX "orders_superapp_id_kind_id_index" ON "orders" USING btree ("superapp_id","kind","id");--> statement-breakpoint
CREATE INDEX "orders_created_at_index" ON "orders" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "requests_superapp_id_created_at_index" ON "requests" USING btree ("superapp_id","created_at");