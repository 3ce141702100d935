export { Button, IconButton, LinkButton } from "./button";
export { figureAxis, heightOf, NARROW, rowAxes, shortNumber, TIGHT_GRID } from "./chart/axes";
export { Chart, type ChartOption } from "./chart/chart";
export { dashOf, type Palette } from "./chart/palette";
export { Dialog, useOpen } from "./dialog";
export { download, downloadCsv, downloadXlsx, type TableData } from "./export";
export { Checkbox, type Choice, Field, Input, Select, TextArea } from "./field";
export {
  capitalise,
  formatDuration,
  formatNumber,
  formatPercent,
  plural,
  TIME_UNITS,
  type TimeUnit,
  timeUnitFor,
  writtenUnit,
} from "./format";
export { hrefOf, Link, type Params, setParams, useAddress, useNavigate, useParam } from "./link";
export { type Paged, Pager, pageLabel, SearchBox, useFilter } from "./lists";
export { Help, Menu, type MenuItem, Popover } from "./popover";
export { Boundary, Empty, Failed, Loading, onDemand } from "./states";
export { readStored, useStoredState, writeStored } from "./stored-state";
export { Badge, Disclosure, Facts, Notice, Page, Section, Stat, Time, type Tone } from "./surfaces";
export { type Column, ExportMenu, Table } from "./table";
export { Tabs } from "./tabs";
export { setTheme } from "./theme";
export { Toasts, toast } from "./toast";
export { ToolBar } from "./tool-bar";
