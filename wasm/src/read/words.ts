/** The words that headers are made of: in lower case, without accents. A plural in -s or -ies is found by its singular. */
import type { TableName } from "../instance/schema.ts";
import type { Axis } from "../instance/types.ts";

export const AXIS_WORDS = {
  plant:
    "plant factory source origin from supplier vendor mill cannery producer manufacturer facility site mine quarry refinery brewery bakery dairy farm works shipper sender src orig werk werke fabrik quelle quellen von anbieter usine origine origen origenes planta fabrica origem origens fabriek fabbrica stabilimento fabryka dostawca lieferant lieferanten fournisseur proveedor fornecedor pabrik sumber завод поставщик поставщики откуда 工厂 产地 工場",
  market:
    "market customer destination to client consumer buyer store shop retailer outlet sink target receiver recipient consignee dest dst markt kunde kunden ziel senke nach abnehmer filiale naar klant marche magasin destino destinazione mercado cliente tienda odbiorca tujuan рынок потребитель потребители куда 市场 销地",
  transport: "transport mode carrier vehicle aircraft transportation verkehrsmittel transporte транспорт",
  product: "product sku item commodity good article produkt produit producto produto продукт товар 产品",
  resource: "resource material input ingredient ressource recurso ресурс",
} satisfies Record<Axis, string>;

/**
 * The words that name each table. Those of a cost say which cost it is, beside a word for money. A table with none
 * of its own is named by another's and told by its keys, as `tableOf` has it: a capacity by route is a lane limit.
 */
export const TABLE_WORDS = {
  demand:
    "demand demanded requirement required require requires need needed order ordered forecast request requested want wanted deficit req reqd dem bedarf nachfrage demande demanda domanda richiesta fabbisogno procura necessidade requerimiento pedido besoin vraag popyt zapotrzebowanie poptavka efterfragan efterspørgsel etterspørsel kysynta kereslet cerere talep permintaan kebutuhan попит потреби спрос потребность потребности заявки 需求 销量 需要 수요",
  resourceLimit:
    "limit capacity supply available availability avail cap output throughput inventory ceiling upper ub angebot kapazitat vorrat bestand offre capacite disponible disponibilite oferta suministro capacidad disponibilidad capacidade disponibilidade offerta capacita disponibilita aanbod capaciteit podaz nabidka kapacita tillgang utbud kapacitet kapasitet tarjonta kinalat запаси arz kapasite kapasitas penawaran persediaan pasokan запас запасы мощность предложение 供应 产量 产能 供給 공급",
  resourceUse: "use usage consumption verbrauch consumo consommation расход",
  resourceCost: "",
  deliveryCost:
    "delivery shipping haulage route lane arc link leg distribution inbound outbound trucking carriage",
  productivity: "productivity payload load производительность",
  fleet: "fleet vehicles trucks lorries wagons flotte flota парк",
  distance: "distance dist mileage entfernung distanz distancia distanza afstand jarak расстояние 距离",
  freightRate: "",
  productionCost:
    "production manufacturing making make processing purchase purchasing procurement produktion produccion producao produzione prod mfg",
  buildCost: "build building construct construction investment capital expansion capex",
  shortageCost: "shortage penalty unmet backorder stockout shortfall lost",
  stock: "stock",
  routeLimit: "",
  routeMinimum: "",
  resourceMinimum:
    "min minimum minimal least lower lb must committed commitment contracted contract contractual guaranteed mandatory obligatory compulsory promised floor mindest minimo minima минимум",
  revenue: "revenue selling sell income erlos umsatz ingreso venta vente venda receita выручка",
  maxDistance: "radius",
  fixedCost:
    "fixed setup opening overhead rent lease lump startup activation establishment fix fixe fijo fixo fisso vaste постоянные 固定",
} satisfies Record<TableName, string>;

export const OTHER_WORDS = {
  place:
    "warehouse depot dc center centre hub city town location region node point name id terminal crossdock transshipment transhipment lager almacen entrepot armazem",
  cost: "cost tariff charge expense fare freight rate kosten cout costo costi coste custo koszt biaya maliyet стоимость затраты тариф 成本 运费 运价",
  /** Paid on top of another cost. */
  extra: "fee handling loading unloading toll duty customs surcharge insurance",
  price: "price preis prix precio preco prezzo цена",
  profit:
    "profit margin contribution gain earning benefit payoff gewinn deckungsbeitrag beneficio ganancia lucro benefice прибыль 利润",
  total: "total sum subtotal totale totaal summe gesamt insgesamt somme suma soma итого всего 合计 总计 合計",
  plan: "plan shipment shipped ship sent received delivered arrived flow solution decision allocation allocated assignment assigned result optimal objective used slack surplus unused remaining supplied inflow outflow shadow reduced lhs utilisation utilization",
  lat: "lat latitude",
  lon: "lon lng long longitude",
  unit: "unit uom",
  filler:
    "the a an and of for per in at by on each all out no nr number code key type kind table matrix data list grid size max maximum grand net variable quantity qty amount volume value bound level paid annual yearly monthly weekly daily year month week day period coord coordinate measure sale t ton tonne kg km mi mile kilometre kilometer h hr hour pc piece case pallet crate truckload loads box boxes bag sack carton container barrel bushel litre liter gallon lbs m3 kwh mwh usd eur gbp euro dollar je pro de par por unitaire unitario",
};

/** Columns of numbers that plainly cannot change a plan. */
export const ASIDE =
  /\b(?:zip|post(?:al|code)?|plz|cep|pin ?code|fips|phone|tel|telephone|fax|staff|employees?|headcount|workers|fte|population|founded|since|built|opened|year|date|ids?|no|nr|code|index|serial|ref|reference|rank|rating|floor ?(?:area|space)|area|sq ?(?:ft|m)|m2|elevation|altitude|age|version|page|rows?|days|lead ?time|transit|check|difference|diff|penalt(?:y|ies)|potentials?|dual|average|mean|share|[uv] ?[ij]|iteration|step)\b|^#$/i;

const MONTHS =
  "jan(?:uary?)?|feb(?:ruary?)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t(?:ember)?)?|o[ck]t(?:ober)?|nov(?:ember)?|de[cz](?:ember)?";
const DAYS = "mon(?:day)?|tue(?:s(?:day)?)?|wed(?:nesday)?|thu(?:rs(?:day)?)?|fri(?:day)?|saturday|sunday";
const SPANS =
  "period|periode|periodo|month|monat|mes|mois|week|wk|woche|semana|semaine|quarter|qtr|quartal|trimestre|day|year|yr|jahr|season";

/** The header of a column of periods. */
export const PERIOD_HEADER = new RegExp(
  `^(?:(?:time|planning|fiscal)[ _])?(?:${SPANS}|date|time|t)s?(?:[ _]?(?:id|no\\.?|number))?$`,
  "i",
);

/** One period, alone or within a label. */
export const PERIOD = new RegExp(
  `(?<![\\p{L}\\d])(?:(?:${SPANS})[ _]?\\d{1,4}|q[1-4]|${MONTHS}|${DAYS}|spring|summer|autumn|winter|20\\d\\d-\\d\\d(?:-\\d\\d)?)(?![\\p{L}\\d])`,
  "iu",
);

export const SIZE = /^(?:low|high|small|medium|large)$/i;

export const SIZE_HEADER =
  /^(?:(?:plant|site|facility|capacity|warehouse)[ _])?(?:size|option|scale|variant|configuration)s?$/i;
