<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { UnitSystem } from '../../solver/base/units.ts';
  import type { Balance } from '../../solver/discrete/snapshot.ts';
  import {
    coarseZoneWarnings,
    contactTable,
    contactTableNote,
  } from '../../solver/results/contact/contact-table.ts';
  import { formatNumber } from '../ui/format.ts';
  import BalanceTable from './BalanceTable.svelte';

  interface Props {
    balance: Balance;
    units: UnitSystem;
  }

  const { balance, units }: Props = $props();
  const table = $derived(contactTable(balance, units));
</script>

{#if table}
  <div>
    <BalanceTable
      label="Contacts"
      columns={table.columns
        .slice(1)
        .map(({ label, unit }) => ({ name: label, unit, help: contactTableNote }))}
      rows={table.rows.map(([name, ...values]) => ({
        name: String(name),
        isShare: false,
        cells: values.map((value) => formatNumber(Number(value), 4)),
      }))}
    />
    {#each coarseZoneWarnings(balance) as warning (warning)}
      <p><TriangleAlert size={13} aria-hidden="true" /> {warning}</p>
    {/each}
  </div>
{/if}

<style>
  div {
    margin-bottom: 8px;
  }
  /* Nine columns fit only with the units under their headings. */
  div :global(thead span) {
    display: block;
    min-height: 1lh;
  }
  div :global(tbody th) {
    min-width: 48px;
  }
  p {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 6px;
    padding-top: 3px;
    color: var(--warning);
    font-size: 12px;
  }
</style>
