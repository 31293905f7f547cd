<script lang="ts">
  import { unitSymbol, type UnitSystem } from '../../solver/base/units.ts';
  import type { HeatBalance } from '../../solver/discrete/snapshot.ts';
  import { noiseLevel, withoutNoise } from '../../solver/results/noise.ts';
  import { columnCaption } from '../../solver/results/findings.ts';
  import SheetButtons from '../ui/SheetButtons.svelte';
  import { formatNumber } from '../ui/format.ts';
  import BalanceTable from './BalanceTable.svelte';
  import DockPane from './DockPane.svelte';
  import Verdict from './Verdict.svelte';

  interface Props {
    balance: HeatBalance;
    units: UnitSystem;
  }

  const { balance, units }: Props = $props();

  const noise = $derived(noiseLevel(Float64Array.from(balance.flows, ({ flow }) => flow)));
  const rows = $derived([
    { name: 'Stored in the body', flow: balance.stored, isShare: false },
    {
      name: 'Net inflow',
      flow: balance.flows.reduce((sum, { flow }) => sum + flow, 0),
      isShare: false,
    },
    ...balance.flows.map((own) => ({ ...own, isShare: true })),
  ]);

  function sheet(): (string | number)[][] {
    const heading = ['Of', columnCaption({ label: 'Heat in', unit: unitSymbol('power', units) })];
    return [heading, ...rows.map(({ name, flow }) => [name, withoutNoise(flow, noise)])];
  }
</script>

<DockPane title="Heat balance">
  {#snippet summary()}
    <Verdict error={balance.error} />
    <p class="muted truncated">
      Imbalance {formatNumber(balance.error, 2)} of the flows{balance.scope === 'revolution'
        ? ' · for 360°'
        : ''}
    </p>
  {/snippet}
  {#snippet actions()}<SheetButtons title="Heat balance" rows={sheet} />{/snippet}
  <BalanceTable
    label="Balance of heat"
    columns={[{ name: 'Heat in', unit: unitSymbol('power', units) }]}
    rows={rows.map(({ name, flow, isShare }) => ({
      name,
      isShare,
      cells: [formatNumber(withoutNoise(flow, noise), 5)],
    }))}
  />
</DockPane>
