<script setup lang="ts">
import { ref } from "vue"

const tides = ref<string[]>([])
<!--              ^^^^^^ typescript:typeName.standard -->
function add(name: string) {
<!--     ^^^ @outline function -->
  tides.value.push(name)
}
</script>

<template>
  <ul v-if="tides.length > 0" class="tides">
<!--  ^^^^ keyword -->
<!--                       ^ typescript:number -->
    <li v-for="tide in tides" :key="tide">{{ tide ?? "none" }} today</li>
<!--                                                 ^^^^^^ typescript:string -->
<!--                                                           ^^^^^ vue:plain -->
  </ul>
  <Input v-else @keydown.enter="add('high')">
<!-- ^^^ tagName, @fold -->
    Add one
  </Input>
</template>

<style scoped lang="scss">
.tides {
  li { margin: $gap; }
<!--           ^^^^ scss:variableName.special -->
}
</style>
