<script lang="ts">
  import type { UnitSystem } from '../../solver/base/units.ts';
  import type { Balance } from '../../solver/discrete/snapshot.ts';
  import { boltTables } from '../../solver/results/bolt-rows.ts';
  import { formatNumber } from '../ui/format.ts';
  import BalanceTable from './BalanceTable.svelte';

  interface Props {
    balance: Balance;
    units: UnitSystem;
  }

  const { balance, units }: Props = $props();
</script>

{#each boltTables(balance, units) as { title, columns, rows } (title)}
  <div>
    <BalanceTable
      label="Bolts"
      columns={columns.slice(1).map(({ label, unit }) => ({ name: label, unit, help: title }))}
      rows={rows.map(([name, ...values]) => ({
        name: String(name),
        isShare: false,
        cells: values.map((value) => formatNumber(Number(value), 5)),
      }))}
    />
  </div>
{/each}

<style>
  div {
    margin-bottom: 8px;
  }
</style>
