import { field } from "../tables/field";
import type { RowReader, TableKind } from "../tables/kind";
import { Names } from "../tables/names";
import { type AssetRecord, assetFault } from "./records";
import { externalIdOf, onceEach } from "./repeats";
import { ASSET_HEADINGS, CLASS_HEADINGS, LOCATION_HEADINGS, SITE_HEADINGS } from "./vocabulary";

export const assetTable: TableKind<AssetRecord> = {
  label: "Assets",
  fields: [
    field("externalId", "Asset id", "text", `external id,${ASSET_HEADINGS},id`),
    field("site", "Site", "text", SITE_HEADINGS),
    field(
      "name",
      "Name",
      "text",
      "name,asset name,equipment name,description,asset description,description of technical object,bezeichnung",
    ),
    field("assetClass", "Asset class", "text", `${CLASS_HEADINGS},class,type,classification,category,model`),
    field(
      "parent",
      "Parent",
      "text",
      "parent,parent id,parent asset,superordinate equipment,superord equip,superord equipment",
    ),
    field("location", "Location", "text", LOCATION_HEADINGS),
    field(
      "installedAt",
      "Installed",
      "date",
      "installed,installed at,install date,installation date,in service,in service date,start-up date,operation start date,commissioned,commissioning date,commission date,installation",
    ),
    field(
      "retiredAt",
      "Retired",
      "date",
      "retired,retired at,retirement date,decommissioned,decommissioning date,removal date,scrapped",
    ),
  ],
  needs: [["externalId"]],
  marks: ["installedAt", "retiredAt"],
  reader(row) {
    const once = onceEach<AssetRecord>();
    const classes = new Names(row);
    const ids = new Names(row);
    const read: RowReader<AssetRecord>["read"] = () => {
      const asset = {
        externalId: ids.of(externalIdOf(row, "externalId")) ?? row.fail("externalId", "The asset has no id."),
        name: row.text("name"),
        assetClass: classes.of(row.key("assetClass")),
        parent: ids.of(externalIdOf(row, "parent")),
        location: row.text("location"),
        installedAt: row.date("installedAt"),
        retiredAt: row.date("retiredAt"),
      };
      const fault = assetFault(asset);
      return fault ? row.fail(undefined, fault) : once(row, asset);
    };
    return { read };
  },
};
