export { type Mapper as ConnectorMapper, objectsIn, RecordFault } from "./mapped";
export { maximoMapper } from "./maximo";
export { sapMapper } from "./sap";
export { CONNECTOR_DEFAULTS, type ConnectorSettings, connectorSettings, fieldsIn, REFERENCE_LENGTHS } from "./settings";
