-- CreateEnum
CREATE TYPE "WorkKind" AS ENUM ('CORRECTIVE', 'REPLACEMENT', 'PREVENTIVE', 'OTHER');

-- CreateEnum
CREATE TYPE "WorkStatus" AS ENUM ('OPEN', 'DONE', 'CANCELLED');

-- CreateEnum
CREATE TYPE "ImportKind" AS ENUM ('ASSETS', 'WORK_ORDERS');

-- CreateEnum
CREATE TYPE "ImportStatus" AS ENUM ('UPLOADING', 'QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED');

-- CreateEnum
CREATE TYPE "AssetSystem" AS ENUM ('MAXIMO', 'SAP');

-- CreateEnum
CREATE TYPE "SendingStatus" AS ENUM ('PENDING', 'SENT', 'FAILED');

-- CreateTable
CREATE TABLE "FieldDataVersion" (
    "workspaceId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,

    CONSTRAINT "FieldDataVersion_pkey" PRIMARY KEY ("workspaceId")
);

-- CreateTable
CREATE TABLE "Asset" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "externalId" TEXT NOT NULL,
    "name" TEXT,
    "assetClass" TEXT,
    "parent" TEXT,
    "location" TEXT,
    "installedAt" TIMESTAMPTZ(3),
    "retiredAt" TIMESTAMPTZ(3),
    "sourceId" TEXT,
    "connectorId" TEXT,
    "version" INTEGER NOT NULL,

    CONSTRAINT "Asset_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WorkOrder" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "externalId" TEXT NOT NULL,
    "asset" TEXT NOT NULL,
    "kind" "WorkKind" NOT NULL,
    "status" "WorkStatus" NOT NULL,
    "description" TEXT,
    "component" TEXT,
    "mode" TEXT,
    "occurredAt" TIMESTAMPTZ(3) NOT NULL,
    "reportedAt" TIMESTAMPTZ(3),
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),
    "repairHours" DOUBLE PRECISION,
    "downtimeHours" DOUBLE PRECISION,
    "cost" DOUBLE PRECISION,
    "sourceId" TEXT,
    "version" INTEGER NOT NULL,

    CONSTRAINT "WorkOrder_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "TableImport" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "fileName" TEXT NOT NULL,
    "kind" "ImportKind" NOT NULL,
    "settings" TEXT NOT NULL,
    "skipBadRows" BOOLEAN NOT NULL,
    "status" "ImportStatus" NOT NULL DEFAULT 'UPLOADING',
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "created" INTEGER NOT NULL DEFAULT 0,
    "updated" INTEGER NOT NULL DEFAULT 0,
    "unchanged" INTEGER NOT NULL DEFAULT 0,
    "failure" TEXT,
    "report" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "seenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "authorId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "withdrawnAt" TIMESTAMPTZ(3),

    CONSTRAINT "TableImport_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportPart" (
    "importId" TEXT NOT NULL,
    "index" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "ImportPart_pkey" PRIMARY KEY ("importId","index")
);

-- CreateTable
CREATE TABLE "ImportMapping" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "settings" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ImportMapping_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DriftCheck" (
    "projectId" TEXT NOT NULL,
    "stamp" TEXT NOT NULL,

    CONSTRAINT "DriftCheck_pkey" PRIMARY KEY ("projectId")
);

-- CreateTable
CREATE TABLE "DriftAlert" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "projectId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "selection" TEXT NOT NULL,
    "ofRepair" BOOLEAN NOT NULL,
    "paths" TEXT[],
    "parameterIds" TEXT[],
    "decisionIds" TEXT[],
    "observed" INTEGER NOT NULL,
    "expected" DOUBLE PRECISION NOT NULL,
    "pValue" DOUBLE PRECISION NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "resolvedAt" TIMESTAMPTZ(3),

    CONSTRAINT "DriftAlert_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Event" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "type" TEXT NOT NULL,
    "data" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Event_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Webhook" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "topics" TEXT[],
    "sealedSecret" TEXT NOT NULL,
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Delivery" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "webhookId" TEXT NOT NULL,
    "eventId" TEXT NOT NULL,
    "status" "SendingStatus" NOT NULL DEFAULT 'PENDING',
    "attempts" TEXT NOT NULL DEFAULT '[]',
    "nextAttemptAt" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Connector" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "system" "AssetSystem" NOT NULL,
    "url" TEXT NOT NULL,
    "sealedCredentials" TEXT NOT NULL,
    "settings" TEXT NOT NULL,
    "syncEveryMinutes" INTEGER,
    "sendsOnApproval" BOOLEAN NOT NULL DEFAULT false,
    "nextSyncAt" TIMESTAMPTZ(3),
    "busyUntil" TIMESTAMPTZ(3),
    "assetsReadUntil" TIMESTAMPTZ(3),
    "ordersReadUntil" TIMESTAMPTZ(3),
    "failures" INTEGER NOT NULL DEFAULT 0,
    "lastSyncAt" TIMESTAMPTZ(3),
    "lastFailure" TEXT,
    "lastReport" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Connector_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WriteBack" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "connectorId" TEXT,
    "decisionId" TEXT NOT NULL,
    "actionId" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "asset" TEXT NOT NULL,
    "status" "SendingStatus" NOT NULL DEFAULT 'PENDING',
    "externalId" TEXT,
    "failure" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "nextAttemptAt" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WriteBack_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Asset_workspaceId_version_id_idx" ON "Asset"("workspaceId", "version", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Asset_workspaceId_externalId_key" ON "Asset"("workspaceId", "externalId");

-- CreateIndex
CREATE INDEX "WorkOrder_workspaceId_version_id_idx" ON "WorkOrder"("workspaceId", "version", "id");

-- CreateIndex
CREATE INDEX "WorkOrder_workspaceId_occurredAt_idx" ON "WorkOrder"("workspaceId", "occurredAt");

-- CreateIndex
CREATE UNIQUE INDEX "WorkOrder_workspaceId_externalId_key" ON "WorkOrder"("workspaceId", "externalId");

-- CreateIndex
CREATE INDEX "TableImport_workspaceId_createdAt_idx" ON "TableImport"("workspaceId", "createdAt");

-- CreateIndex
CREATE INDEX "TableImport_status_idx" ON "TableImport"("status");

-- CreateIndex
CREATE UNIQUE INDEX "ImportMapping_workspaceId_name_key" ON "ImportMapping"("workspaceId", "name");

-- CreateIndex
CREATE UNIQUE INDEX "DriftAlert_projectId_key_key" ON "DriftAlert"("projectId", "key");

-- CreateIndex
CREATE UNIQUE INDEX "Event_workspaceId_number_key" ON "Event"("workspaceId", "number");

-- CreateIndex
CREATE INDEX "Webhook_workspaceId_idx" ON "Webhook"("workspaceId");

-- CreateIndex
CREATE INDEX "Delivery_webhookId_createdAt_idx" ON "Delivery"("webhookId", "createdAt");

-- CreateIndex
CREATE INDEX "Delivery_nextAttemptAt_idx" ON "Delivery"("nextAttemptAt");

-- CreateIndex
CREATE INDEX "Connector_nextSyncAt_idx" ON "Connector"("nextSyncAt");

-- CreateIndex
CREATE UNIQUE INDEX "Connector_workspaceId_name_key" ON "Connector"("workspaceId", "name");

-- CreateIndex
CREATE UNIQUE INDEX "WriteBack_actionId_key" ON "WriteBack"("actionId");

-- CreateIndex
CREATE INDEX "WriteBack_decisionId_idx" ON "WriteBack"("decisionId");

-- CreateIndex
CREATE INDEX "WriteBack_nextAttemptAt_idx" ON "WriteBack"("nextAttemptAt");

-- AddForeignKey
ALTER TABLE "ImportPart" ADD CONSTRAINT "ImportPart_importId_fkey" FOREIGN KEY ("importId") REFERENCES "TableImport"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_webhookId_fkey" FOREIGN KEY ("webhookId") REFERENCES "Webhook"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_eventId_fkey" FOREIGN KEY ("eventId") REFERENCES "Event"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WriteBack" ADD CONSTRAINT "WriteBack_connectorId_fkey" FOREIGN KEY ("connectorId") REFERENCES "Connector"("id") ON DELETE SET NULL ON UPDATE CASCADE;
