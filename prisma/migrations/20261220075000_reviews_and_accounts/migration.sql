CREATE TYPE "MailTopic" AS ENUM ('REVIEWS', 'MENTIONS', 'OUTCOMES', 'DRIFT');
CREATE TYPE "WorkspaceCreators" AS ENUM ('EVERYONE', 'NAMED');

ALTER TABLE "User"
  ADD COLUMN "emailConfirmedAt" TIMESTAMPTZ(3),
  ADD COLUMN "isAdministrator" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "namedAsCreator" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "disabledAt" TIMESTAMPTZ(3),
  ADD COLUMN "anonymisedAt" TIMESTAMPTZ(3),
  ADD COLUMN "mutedMail" "MailTopic"[] DEFAULT ARRAY[]::"MailTopic"[];

ALTER TABLE "Session" ADD COLUMN "bySingleSignOn" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Workspace" ADD COLUMN "deleteAfter" TIMESTAMPTZ(3), ADD COLUMN "deletedAt" TIMESTAMPTZ(3);

ALTER TABLE "Member" ADD COLUMN "fromGroup" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Project"
  ADD COLUMN "protectedMain" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "bindingDraftReviews" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "fixedTags" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "approvalsInPerson" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "staleNeedsReason" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "restricted" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "deleteAfter" TIMESTAMPTZ(3),
  ADD COLUMN "deletedAt" TIMESTAMPTZ(3);

ALTER TABLE "Draft" ADD COLUMN "pinnedVersionIds" TEXT[] DEFAULT ARRAY[]::TEXT[];

ALTER TABLE "Decision" ADD COLUMN "implementationReason" TEXT;

ALTER TABLE "Review"
  ADD COLUMN "optionId" TEXT,
  ADD COLUMN "solvedHash" TEXT,
  ADD COLUMN "viaToken" BOOLEAN,
  ADD COLUMN "addressConfirmed" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Notification" ADD COLUMN "mailDueAt" TIMESTAMPTZ(3);
CREATE INDEX "Notification_mailDueAt_idx" ON "Notification"("mailDueAt");

CREATE TABLE "AddressConfirmation" (
    "userId" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "AddressConfirmation_pkey" PRIMARY KEY ("userId")
);
CREATE UNIQUE INDEX "AddressConfirmation_secretHash_key" ON "AddressConfirmation"("secretHash");

CREATE TABLE "SecondFactor" (
    "userId" TEXT NOT NULL,
    "sealedSecret" TEXT NOT NULL,
    "active" BOOLEAN NOT NULL DEFAULT false,
    "lastStep" INTEGER NOT NULL DEFAULT 0,
    "recoveryHashes" TEXT[],

    CONSTRAINT "SecondFactor_pkey" PRIMARY KEY ("userId")
);
ALTER TABLE "SecondFactor" ADD CONSTRAINT "SecondFactor_userId_fkey"
  FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TABLE "ServerPolicy" (
    "id" TEXT NOT NULL,
    "workspaceCreators" "WorkspaceCreators" NOT NULL,

    CONSTRAINT "ServerPolicy_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "GroupRole" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "group" TEXT NOT NULL,
    "role" "Role" NOT NULL,

    CONSTRAINT "GroupRole_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "GroupRole_workspaceId_group_key" ON "GroupRole"("workspaceId", "group");

CREATE TABLE "ProjectMember" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "projectId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,

    CONSTRAINT "ProjectMember_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "ProjectMember_projectId_userId_key" ON "ProjectMember"("projectId", "userId");
ALTER TABLE "ProjectMember" ADD CONSTRAINT "ProjectMember_projectId_fkey"
  FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TABLE "ProjectFilePart" (
    "workspaceId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "index" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ProjectFilePart_pkey" PRIMARY KEY ("workspaceId", "userId", "key", "index")
);

CREATE TABLE "DraftReview" (
    "id" TEXT NOT NULL,
    "workspaceId" TEXT NOT NULL,
    "projectId" TEXT NOT NULL,
    "draftId" TEXT NOT NULL,
    "reviewerId" TEXT NOT NULL,
    "approves" BOOLEAN NOT NULL,
    "reason" TEXT NOT NULL,
    "baseRevisionId" TEXT NOT NULL,
    "headRevisionId" TEXT NOT NULL,
    "studyHash" TEXT NOT NULL,
    "viaToken" BOOLEAN NOT NULL,
    "addressConfirmed" BOOLEAN NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "DraftReview_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "DraftReview_projectId_idx" ON "DraftReview"("projectId");
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "DraftReview"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- The transaction that erases a deleted project or workspace says so. Not even it can touch the audit log.
CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'DELETE' AND TG_TABLE_NAME <> 'AuditEntry' AND current_setting('meantime.erasing', true) = 'on' THEN
    RETURN NULL;
  END IF;
  RAISE EXCEPTION '% on % is refused: these rows are immutable', TG_OP, TG_TABLE_NAME;
END
$$;
