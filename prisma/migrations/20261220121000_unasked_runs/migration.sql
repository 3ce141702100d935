-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "unasked" BOOLEAN NOT NULL DEFAULT false;
