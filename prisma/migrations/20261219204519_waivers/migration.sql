-- CreateTable
CREATE TABLE "Waiver" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "projectId" TEXT NOT NULL,
    "runId" TEXT NOT NULL,
    "findingId" TEXT NOT NULL,
    "inputHash" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "waivedById" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revokedAt" TIMESTAMPTZ(3),
    "revokedById" TEXT,
    "revocationReason" TEXT,

    CONSTRAINT "Waiver_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Waiver_projectId_idx" ON "Waiver"("projectId");

-- AddForeignKey
ALTER TABLE "Waiver" ADD CONSTRAINT "Waiver_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Waiver" ADD CONSTRAINT "Waiver_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- A waiver is a record of approval: it can be revoked once, and never reworded or removed.
CREATE TRIGGER immutable BEFORE UPDATE ON "Waiver" FOR EACH ROW
  WHEN (OLD."revokedAt" IS NOT NULL
    OR to_jsonb(OLD) - 'revokedAt' - 'revokedById' - 'revocationReason'
    <> to_jsonb(NEW) - 'revokedAt' - 'revokedById' - 'revocationReason')
  EXECUTE FUNCTION refuse_change();
CREATE TRIGGER kept BEFORE DELETE OR TRUNCATE ON "Waiver" FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
