import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm'

@Entity('author')
export class Author {
  @PrimaryGeneratedColumn()
  id!: number

  @Column('text')
  name!: string

  @Column('text', { nullable: true })
  bio!: string | null

  @Column('text')
  passwordHash!: string

  @OneToMany(() => Book, (book) => book.author, { cascade: true })
  books!: Relation<Book>[]
}

@Entity('book')
export class Book {
  @PrimaryGeneratedColumn()
  id!: number

  @Column('text')
  title!: string

  @Column('datetime')
  publishedAt!: Date

  @ManyToOne(() => Author, (author) => author.books, { nullable: false, orphanedRowAction: 'delete' })
  author!: Relation<Author>
}
