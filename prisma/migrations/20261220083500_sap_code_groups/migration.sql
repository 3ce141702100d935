-- SAP's codes were stored without their catalogue and group. The next sync reads every notification again and mends them in place.
UPDATE "Connector" SET "ordersReadUntil" = NULL WHERE "system" = 'SAP';
